package io.github.gapmend.report.html;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.gapmend.model.Channels;
import io.github.gapmend.model.Evidence;
import io.github.gapmend.model.Gap;
import io.github.gapmend.model.Method;
import io.github.gapmend.model.Repair;
import io.github.gapmend.report.Tally;
import io.github.gapmend.testing.PageAudio;
import io.github.gapmend.testing.Pcm16;
import io.github.gapmend.testing.Sounds;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class HtmlReportTest {
    @TempDir
    Path folder;

    @Test
    void thousandsOfNearGaps_shareTheirAudio() throws IOException {
        String page = write(new HtmlReport(), 8000, Sounds.noise(0.1, 1, 160_000), 2000);

        assertEquals(
                2000, page.lines().filter(line -> line.startsWith("{\"start\"")).count());
        assertTrue(page.contains("\"stride\":1,"));
        assertTrue(page.length() < 1_000_000, page.length() + " characters");
    }

    @ParameterizedTest
    @CsvSource({"2000000, 1, true", "600000, 1, true", "250000, 2, true", "110000, 4, true", "30000, 4, false"})
    void smallerBudget_costsContextThenTrebleThenClips(int mostBytes, int step, boolean allHaveAudio)
            throws IOException {
        String page = write(new HtmlReport(mostBytes), 48_000, Sounds.noise(0.1, 1, 960_000), 10);

        long audioChars = page.lines()
                .filter(line -> line.length() > 1000)
                .mapToLong(String::length)
                .sum();
        assertTrue(audioChars > mostBytes / 3 && audioChars < mostBytes * 4L / 3, audioChars + " characters");
        assertTrue(page.contains("\"step\":" + step + ","));
        assertEquals(allHaveAudio, page.contains("\"stride\":1,"));
    }

    @Test
    void pageWithRoomForFewClips_keepsThatOfTheLongestGap() throws IOException {
        String page = write(new HtmlReport(30_000), 8000, Sounds.noise(0.1, 1, 160_000), 10, 7);

        // The eighth of ten gaps starts at frame 120000, and the poorest detail has 0.1 s on each side.
        assertTrue(page.contains("\"from\":119200,\"to\":120890}"));
        assertFalse(page.contains("\"stride\":1,"));
    }

    @Test
    void highRate_isLoweredWithoutAliases() throws IOException {
        double[] ultrasound = Sounds.sine(40_000, 0.4, 96_000, 48_000);
        String page =
                write(new HtmlReport(), 96_000, Sounds.sum(Sounds.sine(1000, 0.4, 96_000, 48_000), ultrasound), 1);

        double[] shown = PageAudio.of(page, 0, 24_000).after();
        assertTrue(Sounds.sdrDb(Sounds.sine(1000, 0.4, 48_000, 24_000), shown, 100, 23_900) > 60);
    }

    @Test
    void fileWithMoreRepairsThanAreListed_cannotBeSavedAsLabels() throws IOException {
        double[] samples = Sounds.noise(0.1, 1, 8000);
        HtmlReport page = new HtmlReport(30_000);

        assertFalse(write(page, 8000, samples, RepairLog.MOST_REPAIRS - 1).contains("\"complete\":false"));
        assertTrue(write(page, 8000, samples, 2).contains("\"complete\":false"));
    }

    @Test
    void markupInAFileName_staysText() throws IOException {
        HtmlReport page = new HtmlReport();
        page.addFailure("</script><b>\u00e9\n.wav", "it is empty");

        String html = html(page);

        assertTrue(html.contains("\"name\":\"\\u003c/script>\\u003cb>\\u00e9\\u000a.wav\""));
        assertFalse(html.contains("</script><b>"));
    }

    private String write(HtmlReport page, int rateHz, double[] samples, int gaps) throws IOException {
        return write(page, rateHz, samples, gaps, -1);
    }

    private String write(HtmlReport page, int rateHz, double[] samples, int gaps, int longIndex) throws IOException {
        StoredAudio audio = new StoredAudio(Files.write(folder.resolve("raw"), Pcm16.encode(samples)), 0);
        RepairLog log = new RepairLog(List.of(), Pcm16.format(rateHz, 1));
        Tally tally = new Tally(rateHz);
        for (long i = 0; i < gaps; i++) {
            long start = (2 * i + 1) * samples.length / (2L * gaps);
            Gap gap = new Gap(start, start + (i == longIndex ? 90 : 9), Channels.ALL);
            Repair repair = new Repair(gap, Evidence.ZERO_RUN, Method.JANSSEN);
            log.repaired(repair);
            tally.add(repair);
        }
        page.add(
                "a.wav",
                "",
                tally,
                new RepairedFile(Pcm16.format(rateHz, 1), samples.length, log.notes(), audio, audio),
                new Review("a.txt", "gapmend", 0));
        return html(page);
    }

    private static String html(HtmlReport page) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        page.write(out);
        return out.toString(StandardCharsets.UTF_8);
    }
}
