package io.github.gapmend.cli;

import static io.github.gapmend.testing.AudioFiles.text;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.gapmend.testing.AudioFiles;
import io.github.gapmend.testing.PageAudio;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import org.junit.jupiter.api.Test;

class ReportTest extends InFolder {
    @Test
    void page_holdsTheDamagedChannelAsItWasAndAsItIs() throws IOException {
        CommandRun.of(
                        "repair",
                        write("a.wav", AudioFiles.wav(MUSIC, CUT)),
                        "-o",
                        path("b.wav"),
                        "--report",
                        path("r.html"))
                .assertSucceeded();

        assertHolds(1, samplesOf(DAMAGED, 1)[0], samplesOf(read("b.wav"), 2)[1]);
        assertTrue(
                page().contains("{\"start\":4000,\"end\":4080,\"channels\":\"channel 2\",\"evidence\":\"zero-run\""));
    }

    @Test
    void pageOfAPipe_holdsTheAudioTooAndLeavesNothingBehind() throws IOException {
        CommandRun run = CommandRun.fed(DAMAGED, "repair", "-", "--report", path("r.html"))
                .assertSucceeded();

        assertHolds(0, samplesOf(DAMAGED, 1)[0], samplesOf(run.output(), 1)[0]);
        assertEquals(List.of("r.html"), files());
    }

    @Test
    void gapInASilentAndASoundingChannel_showsTheSoundingOne() throws IOException {
        CommandRun run = CommandRun.fed(
                AudioFiles.wav(new double[CUT.length], CUT),
                "repair",
                "-",
                "--gap",
                "0.5-0.51",
                "--report",
                path("r.html"));

        assertHolds(1, samplesOf(DAMAGED, 1)[0], samplesOf(run.output(), 2)[1]);
    }

    @Test
    void markupInALabel_staysText() throws IOException {
        write("a.gaps.txt", text("0.5\t0.51\t</script><!--<img src=\"x\">\\\n"));

        CommandRun.of("repair", write("a.wav", DAMAGED), "-o", path("b.wav"), "--report", path("r.html"))
                .assertSucceeded();

        assertTrue(page().contains("\"label\":\"\\u003c/script>\\u003c!--\\u003cimg src=\\\"x\\\">\\\\\""));
        assertFalse(page().contains("<img") || page().contains("innerHTML") || page().contains("://"));
    }

    @Test
    void fileThatFailed_isOnThePageWithItsCause() throws IOException {
        write("in/a.wav", text(""));
        write("in/b.wav", CLEAN);

        CommandRun.of("repair", path("in"), "--out-dir", path("out"), "--report", path("r.html"))
                .assertFailedInOneLine("it is empty");

        assertTrue(page().contains("a.wav\",\"outcome\":\"it is empty\",\"failed\":true"));
        assertTrue(page().contains("b.wav\",\"outcome\":\"no gaps\",\"failed\":false"));
    }

    @Test
    void runThatWroteNothing_leavesNoPageInTheWayOfTheNext() throws IOException {
        CommandRun.of("repair", path("typo.wav"), "-o", path("b.wav"), "--report", path("r.html"))
                .assertFailedInOneLine("no such file");

        assertEquals(List.of(), files());
    }

    @Test
    void existingPage_isRefusedBeforeAnyWork() throws IOException {
        CommandRun.of("repair", write("a.wav", DAMAGED), "-o", path("b.wav"), "--report", write("r.html", text("mine")))
                .assertFailedInOneLine("r.html exists");

        assertEquals(List.of("a.wav", "r.html"), files());
    }

    private void assertHolds(int channel, double[] before, double[] after) throws IOException {
        PageAudio audio = PageAudio.of(page(), channel, before.length);
        assertArrayEquals(before, audio.before(), 2e-5);
        assertArrayEquals(after, audio.after(), 2e-5);
    }

    private String page() throws IOException {
        return Files.readString(path("r.html"));
    }
}
