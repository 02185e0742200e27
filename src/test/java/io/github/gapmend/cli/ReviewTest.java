package io.github.gapmend.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.gapmend.testing.AudioFiles;
import io.github.gapmend.testing.Browser;
import io.github.gapmend.testing.Pcm16;
import io.github.gapmend.testing.Programs;
import io.github.gapmend.testing.Sounds;
import java.io.IOException;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** From the report in headless Chromium, through the saved labels and the command that it shows, to new audio. */
@Timeout(300)
class ReviewTest extends InFolder {
    private static final double[] LONG_MUSIC = Sounds.chord(1, AudioFiles.RATE_HZ, 6 * AudioFiles.RATE_HZ);

    @TempDir
    static Path downloads;

    private static Browser browser;

    @BeforeAll
    static void startBrowser() throws Exception {
        Programs.require("sh");
        browser = Browser.start(downloads);
    }

    @AfterAll
    static void stopBrowser() {
        if (browser != null) {
            browser.close();
        }
    }

    @Test
    void repairsSwitchedOffAndSuspectSwitchedOn_areAppliedByTheShownCommand() throws Exception {
        // A marked cue, two dropouts, and a silence too long to be taken for one.
        double[] cut = Sounds.cut(Sounds.cut(Sounds.cut(LONG_MUSIC, 4000, 4080), 12_000, 12_080), 24_000, 36_000);
        byte[] input = AudioFiles.wave(
                AudioFiles.fmt(ByteOrder.LITTLE_ENDIAN, 1, 1, 2, 16),
                AudioFiles.chunk("data", Pcm16.encode(cut)),
                AudioFiles.cue(1, 800, 80, "gap"));
        open(write("it's a $take.wav", input), "b.wav", "--method", "janssen");
        double[] first = samplesOf(read("b.wav"), 1)[0];
        assertEquals("3 repairs and 1 suspect in 1 file.", browser.text("#summary"));

        browser.press("s");
        browser.click("#rows tr:nth-child(2) input");
        browser.click("#rows tr:nth-child(4) input");
        assertEquals("2 repairs switched off and 1 suspect switched on in this file.", browser.text("#choices"));
        assertTrue(browser.text("#label").startsWith("Left alone: "));

        assertEquals("1.500000\t1.510000\tgap: zero-run\n3.000000\t4.500000\tsuspect: zero-run\n", saveAndApply());
        assertTrue(browser.text("#command").contains(" --method=janssen "));
        double[] reviewed = samplesOf(read("b.wav"), 1)[0];
        assertArrayEquals(Arrays.copyOf(samplesOf(input, 1)[0], 12_000), Arrays.copyOf(reviewed, 12_000));
        assertTrue(Sounds.sdrDb(first, reviewed, 12_000, 12_080) > 30);
        assertTrue(Sounds.rms(reviewed, 24_000, 24_400) > 0.5 * Sounds.rms(LONG_MUSIC, 24_000, 24_400));
    }

    @Test
    void everyRepairSwitchedOff_givesTheInputBack() throws Exception {
        open(write("off.wav", DAMAGED), "b.wav");

        browser.click("#rows input");

        assertEquals("", saveAndApply());
        assertArrayEquals(DAMAGED, read("b.wav"));
    }

    @Test
    void nothingSwitched_givesTheSameOutputWithItsChannelsAndCuts() throws Exception {
        double[] left = stalled(LONG_MUSIC);
        double[] right = stalled(Sounds.cut(Sounds.chord(2, AudioFiles.RATE_HZ, LONG_MUSIC.length), 4000, 4080));
        open(write("same.wav", AudioFiles.wav(left, right)), "b.wav", "--retime");
        byte[] first = read("b.wav");

        assertEquals("0.500000\t0.510000\tgap: zero-run channels=2\n2.000000\t2.050000\tcut: stall\n", saveAndApply());
        assertTrue(browser.text("#command").contains(" --retime "));
        assertArrayEquals(first, read("b.wav"));
    }

    @Test
    void stallSwitchedOff_staysWhileAStutterIsCut() throws Exception {
        double[] stalled = stalled(LONG_MUSIC);
        double[] stuttering = new double[stalled.length + 512];
        System.arraycopy(stalled, 0, stuttering, 0, 32_000);
        System.arraycopy(stalled, 32_000 - 512, stuttering, 32_000, stalled.length - 32_000 + 512);
        open(write("cuts.wav", AudioFiles.wav(stuttering)), "b.wav", "--retime");

        browser.click("#rows input");

        assertEquals("4.000000\t4.064000\tcut: stutter\n", saveAndApply());
        assertArrayEquals(AudioFiles.wav(stalled), read("b.wav"));
    }

    @Test
    void choicesInTwoTracks_goIntoOneLabelFile() throws Exception {
        Programs.require("ffprobe");
        showFfmpeg();
        write("a.wav", DAMAGED);
        String twoTracks = " -v error -i a.wav -map 0 -map 0 -c flac two.mka";
        Programs.run(folder, List.of((Programs.require("ffmpeg") + twoTracks).split(" ")));
        open(path("two.mka"), "b.mka");

        browser.click("#rows input");

        assertEquals("0.500000\t0.510000\tgap: zero-run track=2\n", saveAndApply());
        assertEquals(
                "0.500000\t0.510000\tgap: zero-run track=1\n",
                CommandRun.of("scan", path("b.mka"), "--format=labels").out());
    }

    private static double[] stalled(double[] samples) {
        double[] longer = new double[samples.length + 400];
        System.arraycopy(samples, 0, longer, 0, 16_000);
        System.arraycopy(samples, 16_000, longer, 16_400, samples.length - 16_000);
        return longer;
    }

    private void open(Path input, String output, String... flags) throws Exception {
        Object[] arguments = {"repair", input, "-o", path(output), "--report", path("r.html")};
        Object[] all = Arrays.copyOf(arguments, arguments.length + flags.length);
        System.arraycopy(flags, 0, all, arguments.length, flags.length);
        CommandRun.of(all).assertSucceeded();
        browser.open(path("r.html"));
    }

    /** Returns the saved labels. A shell splits the command into its words. */
    private String saveAndApply() throws IOException, InterruptedException {
        assertEquals("", browser.text("#command"));
        browser.click("#save");
        String name = browser.text("#label-file");
        Path saved = downloads.resolve(name);
        // Chromium reserves the name with an empty file, and renames the download onto it.
        while (!Files.exists(saved) || isDownloading()) {
            Thread.sleep(20);
        }
        String script = "gapmend() { printf '%s\\n' \"$@\"; }; " + browser.text("#command");
        Object[] words = new String(Programs.run(folder, List.of("sh", "-c", script)), UTF_8)
                .lines()
                .map(word -> word.equals(name) ? saved : word)
                .toArray();
        CommandRun.of(words).assertSucceeded();
        return Files.readString(saved);
    }

    private static boolean isDownloading() {
        return Arrays.stream(downloads.toFile().list()).anyMatch(name -> !name.endsWith(".txt"));
    }
}
