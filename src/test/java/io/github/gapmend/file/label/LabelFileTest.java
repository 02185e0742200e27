package io.github.gapmend.file.label;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.gapmend.file.container.Limits;
import io.github.gapmend.model.Channels;
import io.github.gapmend.model.Marker;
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

        assertEquals(new LabelFile(List.of(new Label(MARKER, "St\u00f6rung")), List.of()), LabelFile.parse(bytes));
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
                "6.15E+01\t62.25\tgap"
            })
    void lineAsPeopleSaveIt_givesTheSameLabel(String text) throws IOException {
        assertEquals(new LabelFile(List.of(new Label(MARKER, "gap")), List.of()), parse(text));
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
            1.5                 | a start and an end are needed
            2;1                 | the end 1 lies before the start 2
            -1;2                | '-1' is not a time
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

    private static LabelFile parse(String text) throws IOException {
        return LabelFile.parse(text.getBytes(StandardCharsets.UTF_8));
    }
}
