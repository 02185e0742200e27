package io.github.gapmend.cli;

import static io.github.gapmend.testing.AudioFiles.text;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertLinesMatch;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.gapmend.cli.io.Messages;
import io.github.gapmend.testing.AudioFiles;
import io.github.gapmend.testing.Sounds;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RepairCommandTest extends InFolder {
    @Test
    void unmarkedDropout_isRepairedAndSummedUpInALine() throws IOException {
        CommandRun run = CommandRun.of("repair", write("a.wav", DAMAGED), "-o", path("b.wav"))
                .assertSucceeded();

        assertEquals(path("a.wav") + " -> " + path("b.wav") + ": repaired 1 gap (10.0 ms)\n", run.out());
        assertEquals("", run.err());
        assertTrue(isRepaired(read("b.wav")));
        assertArrayEquals(DAMAGED, read("a.wav"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"--no-detect", "--no-enabled"})
    void unmarkedDropout_staysWhenAsked(String flag) {
        assertArrayEquals(DAMAGED, CommandRun.fed(DAMAGED, "repair", "-", flag).output());
    }

    @ParameterizedTest
    @ValueSource(strings = {"0.5-0.51", "0:00.5-0:00.510", "0,5-0,51", "0:00:00.5 - 0.51"})
    void gapFlag_marksAGap(String gap) {
        assertTrue(isRepaired(CommandRun.fed(DAMAGED, "repair", "-", "--no-detect", "--gap", gap)
                .output()));
    }

    @Test
    void labelsFlag_replacesTheSidecar() throws IOException {
        write("a.gaps.txt", text("0.1\t0.2\n"));

        CommandRun run = CommandRun.of(
                "repair",
                write("a.wav", DAMAGED),
                "-o",
                "-",
                "--no-detect",
                "--labels",
                write("l.txt", text("0.5\t0.51")));

        assertTrue(isRepaired(run.output()));
        assertTrue(run.err().contains("-> standard output: repaired 1 gap (10.0 ms)"), run.err());
    }

    @Test
    void markersThatMarkNothing_areWarnedOf() {
        CommandRun run = CommandRun.fed(CLEAN, "repair", "-", "--gap", "0.25-0.25", "--gap", "4000-4080")
                .assertSucceeded();

        assertArrayEquals(CLEAN, run.output());
        assertTrue(run.err().contains("ignored 1 marker past the end"), run.err());
        assertTrue(run.err().contains("no dropout at 1 point marker (0:00.250)"), run.err());
    }

    @Test
    void wavRegion_countsOnlyIfNamedAsDamage() throws IOException {
        write("a.wav", AudioFiles.join(DAMAGED, AudioFiles.cue(1, GAP_START, GAP_END - GAP_START, "Knacks")));

        assertArrayEquals(
                read("a.wav"),
                CommandRun.of("repair", path("a.wav"), "-o", "-", "--no-detect").output());
        assertTrue(
                isRepaired(CommandRun.of("repair", path("a.wav"), "-o", "-", "--no-detect", "--region-names", "knacks")
                        .output()));
    }

    @Test
    void wavRegionInAPipe_isWarnedOf() {
        byte[] input = AudioFiles.join(CLEAN, AudioFiles.cue(1, GAP_START, GAP_END - GAP_START, "gap"));

        CommandRun run = CommandRun.fed(input, "repair", "-").assertSucceeded();

        assertArrayEquals(input, run.output());
        assertTrue(run.err().contains("ignored 1 cue named as damage"), run.err());
    }

    @Test
    void labelThatIsNotUnderstood_failsTheFileAndNamesTheLine() throws IOException {
        write("a.gaps.txt", text("0.1\t0.2\n\n0.5\t0.5.1\n"));

        CommandRun.of("repair", write("a.wav", DAMAGED), "-o", path("b.wav"))
                .assertFailedInOneLine("a.gaps.txt, line 3: '0.5.1'");

        assertEquals(List.of("a.gaps.txt", "a.wav"), files());
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 3})
    void folder_isMirroredAndABadFileStopsNoOther(int jobs) throws IOException {
        write("in/a.wav", text("RIFF"));
        write("in/b.WAV", DAMAGED);
        write("in/deep/b.wav", CLEAN);
        write("in/._b.wav", text("attributes"));
        write("in/notes.txt", text("notes"));
        write("in/talk.mp4", text("video"));

        CommandRun run = CommandRun.of("repair", path("in"), "--out-dir", path("out"), "--jobs", jobs);

        assertEquals(2, run.exitCode());
        assertLinesMatch(
                List.of(
                        ".*a.wav: broken header.*",
                        ".*in: skipped 3 files: 1 for which ffmpeg is needed on the PATH, "
                                + "1 not named as audio or video, 1 hidden"),
                run.err().lines().toList());
        assertEquals(2, run.out().lines().count());
        assertEquals(
                List.of("out/b.WAV", "out/deep/b.wav"),
                files().stream().filter(name -> name.startsWith("out")).toList());
        assertTrue(isRepaired(read("out/b.WAV")));
        assertArrayEquals(CLEAN, read("out/deep/b.wav"));
    }

    @Test
    void folder_givesTheSameBytesAndLinesOnAnyNumberOfThreads() throws IOException {
        int count = 8;
        for (int i = 0; i < count; i++) {
            write("in/" + i + ".wav", AudioFiles.wav(Sounds.cut(MUSIC, GAP_START, GAP_START + 80 * (count - i))));
        }

        CommandRun one = CommandRun.of("repair", path("in"), "--out-dir", path("one"), "--jobs=1");
        CommandRun many = CommandRun.of("repair", path("in"), "--out-dir", path("many"), "--jobs=5");

        assertEquals(
                count,
                one.out()
                        .lines()
                        .filter(line -> line.contains("repaired 1 gap"))
                        .count());
        assertEquals(one.out().replace(path("one").toString(), path("many").toString()), many.out());
        for (int i = 0; i < count; i++) {
            assertArrayEquals(read("one/" + i + ".wav"), read("many/" + i + ".wav"));
        }
    }

    @Test
    void outputFolderInsideTheInput_isNotReadOnTheNextRun() throws IOException {
        write("a.wav", DAMAGED);
        write("fixed/a.wav", CLEAN);

        CommandRun.of("repair", folder, "--out-dir", path("fixed"), "--force").assertSucceeded();

        assertEquals(List.of("a.wav", "fixed/a.wav"), files());
    }

    @Test
    void pipeThatGivesThreeBytesAtATime_givesTheSameOutput() {
        ByteArrayInputStream trickle = new ByteArrayInputStream(DAMAGED) {
            @Override
            public synchronized int read(byte[] bytes, int offset, int length) {
                return super.read(bytes, offset, Math.min(3, length));
            }

            @Override
            public synchronized int available() {
                return 0;
            }
        };

        assertArrayEquals(
                CommandRun.fed(DAMAGED, "repair", "-").output(),
                CommandRun.fed(trickle, false, "repair", "-").output());
    }

    @Test
    void audio_isNotWrittenToATerminal() {
        CommandRun run = CommandRun.fed(new ByteArrayInputStream(CLEAN), true, "repair", "-");

        run.assertFailedInOneLine("not written to a terminal");
        assertEquals(0, run.output().length);
    }

    @Test
    void progress_waitsAMomentAndMakesWayForAResult() {
        StringWriter screen = new StringWriter();
        AtomicLong nanos = new AtomicLong();
        Messages messages = new Messages(new PrintWriter(screen), new PrintWriter(screen), true, nanos::get);

        messages.progress("1%");
        nanos.set(1_000_000_000);
        messages.progress("50%");
        messages.progress("51%");
        messages.result("done");

        assertEquals("\r50%\r   \rdone", screen.toString().stripTrailing());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            repair a.wav                              | say where to write
            repair a.wav b.wav -o c.wav               | -o takes one input
            repair a.wav -o b.wav --out-dir c         | not both
            repair - a.wav --out-dir c                | - must be the only input
            repair a.wav b.wav --out-dir c --gap 1-2  | take one input
            repair - --gap 2-1                        | the end 1 lies before the start 2
            repair - --gap 1:75-2                     | '1:75' is not a time
            repair - --gap 12                         | is not START-END
            repair - --method magic                   | --method must be one of
            repair - --sensitivity 2                  | --sensitivity must be from 0 to 1
            repair - --jobs 0                         | --jobs must be at least 1
            repair - --report take.wav                | name of a web page
            repair - --loud                           | Unknown option
            repair missing.wav -o -                   | missing.wav: no such file
            scan - --format xml                       | text, json or labels
            scan a.wav b.wav --format labels          | takes one input
            repair - -o fixed/                        | fixed/ names a folder
            repiar a.wav                              | 'repiar' is not one of the commands scan, repair
            scan - -                                  | - must be the only input
            """)
    void mistake_isNamedInOneLine(String command, String cause) {
        CommandRun.of((Object[]) command.split(" ", -1)).assertFailedInOneLine(cause);
    }

    @ParameterizedTest
    @ValueSource(strings = {"--help", "scan --help", "repair --help"})
    void help_hasExamplesAndFitsATerminal(String command) {
        String help = CommandRun.of(Arrays.stream(command.split(" ", -1)).toArray())
                .assertSucceeded()
                .out();

        assertTrue(help.contains("Examples") && help.contains("  gapmend repair take.wav"), help);
        assertFalse(help.lines().anyMatch(line -> line.length() > 80), help);
    }
}
