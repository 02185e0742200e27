package io.github.gapmend.file.label;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.gapmend.file.container.Limits;
import io.github.gapmend.model.Channels;
import io.github.gapmend.model.Marker;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class LabelFileTest {
    private static final Marker MARKER = Marker.ofSeconds(61.5, 62.25);

    @ParameterizedTest
    @CsvSource({
        "UTF-8,false",
        "UTF-8,true",
        "UTF-16LE,true",
        "UTF-16BE,true",
        "UTF-16LE,false",
        "UTF-16BE,false",
        "windows-1252,false"
    })
    void anyCommonEncoding_givesTheSameLabel(String encoding, boolean marked) throws IOException {
        byte[] bytes = ((marked ? "\uFEFF" : "") + "61.5\t62.25\tSt\u00f6rung\r\n").getBytes(Charset.forName(encoding));

        assertHolds(List.of(new Label(MARKER, "St\u00f6rung")), LabelFile.parse(new ByteArrayInputStream(bytes)));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "61.500000\t62.250000\tgap",
                "61,5\t62,25\tgap\r",
                "\n\t\t\n61.5\t62.25\tgap\n,,\n",
                "61.5\t62.25\tgap\n\\\t100.000000\t2000.000000\n",
                "# by ear\n  61.5   62.25  gap ",
                "#1.5\t2.5\tnot this one\n61.5\t62.25\tgap",
                "1:01.5\t0:01:02,25\tgap",
                "61,5;62,25;gap",
                "61.5,62.25,gap",
                "\"61.5\",\"62.25\",\"gap\"",
                "62.25\t61.5\tgap",
                "61.5\t\t62.25\tgap",
                "61.5 62.25\tgap",
                "-2\t-1\tbefore the start\n61.5\t62.25\tgap",
                "Take 3\n\nStart,End,Label\n61.5,62.25,gap",
                "Dropouts in take 3, from 2 May\n61.5\t62.25\tgap",
                "2024-05-02 rehearsal\nsep=;\nAnfang;Ende;Text\n61,5;62,25;gap",
                "Start time (s)\tEnd time (s)\tLabel\n61.5\t62.25\tgap",
                "start end label\n61.5 62.25 gap",
                "\"Start\",\"End\",\"Label\"\n\"61,5\",\"62,25\",\"gap\"",
                "1\n00:01:01,500 --> 00:01:02,250\ngap\n\n",
                "WEBVTT\n\n1\n00:01:01.500 --> 00:01:02.250\ngap\n",
                "6.15E+01\t62.25\tgap"
            })
    void lineAsPeopleSaveIt_givesTheSameLabel(String text) throws IOException {
        assertHolds(List.of(new Label(MARKER, "gap")), parse(text));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            1.01>3 clicks here       | 1.01 | 1.01 | 3 clicks here
            1.01>2.5 ms, left        | 1.01 | 1.01 | 2.5 ms, left
            1,01>dropout here        | 1.01 | 1.01 | dropout here
            1.01>>dropout            | 1.01 | 1.01 | dropout
            1.01                     | 1.01 | 1.01 | ''
            1.01;3 clicks            | 1.01 | 1.01 | 3 clicks
            1.01,dropout             | 1.01 | 1.01 | dropout
            -0.01>0.02>gap           | 0    | 0.02 | gap
            1,1.02,gap               | 1    | 1.02 | gap
            Start,End/1,2            | 1    | 2    | ''
            1 2 left; loud           | 1    | 2    | left; loud
            """)
    void pointOrLabelAsAudacityAndSpreadsheetsWriteIt_marksTheseTimes(
            String text, double start, double end, String words) throws IOException {
        assertHolds(
                List.of(new Label(Marker.ofSeconds(start, end), words)),
                parse(text.replace('>', '\t').replace('/', '\n')));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Start,Duration,Label   | the second column is 'Duration'
            Start,Channel,End      | the second column is 'Channel'
            '#,Name,Start,End'     | the first column is '#'
            id;startTime;endTime   | the first column is 'id'
            End time;Start time    | the first column is 'End time'
            start_ms,end_ms        | 'start_ms' is not in seconds
            Start (samples);End    | 'Start (samples)' is not in seconds
            """)
    void headerRowWithOtherColumns_failsTheWholeFile(String header, String cause) {
        IOException refusal = assertThrows(IOException.class, () -> parse("Take 3\n" + header + "\n1.0;3.0;4.0"));

        assertTrue(
                refusal.getMessage().startsWith("line 2: ")
                        && refusal.getMessage().contains(cause),
                refusal.getMessage());
    }

    @ParameterizedTest
    @ValueSource(strings = {"1.O\t1.02\n3\t4", "l.0\t1.02\n3\t4", "gap 1.0 1.02\n3\t4", "Dear diary,\nit rained."})
    void firstLineThatIsNoTitleOfLabels_isAFault(String text) throws IOException {
        assertTrue(parse(text).faults().get(0).startsWith("line 1: "));
    }

    @Test
    void lineWithoutText_isALabel() throws IOException {
        assertEquals(List.of(new Label(MARKER, "")), parse("61.5\t62.25").labels());
    }

    @Test
    void channelsInTheText_confineTheMarker() throws IOException {
        assertEquals(
                MARKER.onChannels(Channels.of(0, 2)),
                parse("61.5\t62.25\tcable channels=1, 3").labels().get(0).marker());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            Start;End;Text      | 'Start' is not a time
            61.5;0.02           | if it is a length
            1.5 soon            | 'soon' is not a time
            `#VALUE!;2;gap`     | '#VALUE!' is not a time
            1;NaN               | 'NaN' is not a time
            1;1e99              | '1e99' is not a time
            1.234,5;1.235,5     | '1.234,5' is not a time
            1 234,5;1 235,5     | a time holds a space
            0,5;1 000,5         | a time holds a space
            1;2;channels=0      | numbers from 1
            1;2;channels=1-4    | numbers from 1
            """)
    void lineThatIsNotUnderstood_isNamedAndTheOthersStand(String line, String cause) throws IOException {
        LabelFile file = parse("1\t2\n\n" + line + "\n3\t4");

        assertEquals(2, file.labels().size());
        assertTrue(
                file.faults().get(0).startsWith("line 3: ")
                        && file.faults().get(0).contains(cause),
                file.faults().toString());
    }

    @Test
    void moreLabelsThanTheLimit_areRefused() {
        IOException refusal = assertThrows(IOException.class, () -> parse("1 2\n".repeat(Limits.LABELS + 1)));

        assertEquals("a label file may hold at most 1000000 labels", refusal.getMessage());
    }

    private static void assertHolds(List<Label> labels, LabelFile file) {
        assertEquals(List.of(), file.faults());
        assertEquals(labels, file.labels());
    }

    private static LabelFile parse(String text) throws IOException {
        return LabelFile.parse(new ByteArrayInputStream(text.getBytes(StandardCharsets.UTF_8)));
    }
}
