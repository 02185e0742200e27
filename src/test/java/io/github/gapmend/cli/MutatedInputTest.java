package io.github.gapmend.cli;

import static io.github.gapmend.testing.AudioFiles.chunk;
import static io.github.gapmend.testing.AudioFiles.text;
import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.gapmend.cli.io.Input;
import io.github.gapmend.cli.io.MarkerOptions;
import io.github.gapmend.cli.io.Messages;
import io.github.gapmend.cli.io.Outputs;
import io.github.gapmend.cli.io.Terminal;
import io.github.gapmend.cli.job.Hints;
import io.github.gapmend.cli.job.RepairTask;
import io.github.gapmend.cli.job.Repairer;
import io.github.gapmend.model.Settings;
import io.github.gapmend.testing.AudioFiles;
import io.github.gapmend.testing.Pcm16;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Whatever is done to a header or a label file, the result is a whole output or one line that names a cause. */
@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class MutatedInputTest extends InFolder {
    private static final int TRIES = 250;
    private static final int[] EDGES = {0, 1, -1, 7, 255, 0x7FFF, 0xFFFF, Integer.MAX_VALUE, Integer.MIN_VALUE, -9};

    // Few samples, so that most changes fall on what is parsed.
    private static final byte[] SAMPLES = Pcm16.encode(Arrays.copyOf(MUSIC, 48));

    static List<byte[]> originals() {
        byte[] fmt = AudioFiles.fmt(LITTLE_ENDIAN, 1, 1, 2, 16);
        byte[] cue = AudioFiles.cue(1, 20, 4, "gap: channels=1");
        return List.of(
                AudioFiles.wave(fmt, chunk("data", SAMPLES), cue, chunk("smpl", new byte[60])),
                AudioFiles.wave(AudioFiles.extensibleFmt(3, 2, 4, 32), chunk("data", SAMPLES)),
                AudioFiles.rf64(fmt, SAMPLES, cue),
                AudioFiles.aiff("", 1, 16, 48, SAMPLES),
                AudioFiles.aiff("sowt", 2, 16, 24, SAMPLES),
                AudioFiles.au(3, 1, SAMPLES));
    }

    @ParameterizedTest(name = "{index}")
    @MethodSource("originals")
    void mutatedHeader_givesARepairOrOneLine(byte[] file) throws IOException {
        Random random = new Random(file.length);
        int accepted = 0;
        for (int i = 0; i < TRIES; i++) {
            byte[] mutant = mutate(file, random);
            accepted += isAccepted(write("in", mutant), mutant) ? 1 : 0;
            accepted += isAccepted(Input.STANDARD, mutant) ? 1 : 0;
        }
        assertTrue(accepted > TRIES / 10 && accepted < 2 * TRIES - TRIES / 10, "accepted " + accepted);
    }

    @Test
    void mutatedLabels_giveARepairOrOneLine() throws IOException {
        String labels = "0.001\t0.002\tgap channels=1\r\n\\\t100.0\t200.0\n0:00,003;3e-3\n";
        byte[] wav = AudioFiles.wav(Arrays.copyOf(MUSIC, 48));
        write("in.wav", wav);
        Random random = new Random(1);
        int accepted = 0;
        for (int i = 0; i < 2 * TRIES; i++) {
            write(
                    "in.gaps.txt",
                    mutate(labels.getBytes(i % 2 == 0 ? StandardCharsets.UTF_8 : StandardCharsets.UTF_16), random));
            accepted += isAccepted(path("in.wav"), wav) ? 1 : 0;
        }
        assertTrue(accepted > TRIES / 10 && accepted < 2 * TRIES - TRIES / 10, "accepted " + accepted);
    }

    /** Starts below the parsing of flags, which would take most of the time. */
    private static boolean isAccepted(Path path, byte[] audio) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        StringWriter results = new StringWriter();
        StringWriter problems = new StringWriter();
        Input input = new Input(path, path, null);
        MarkerOptions markers = new MarkerOptions();
        Repairer repairer = new Repairer(
                Settings.defaults(),
                markers,
                false,
                false,
                1,
                Outputs.protecting(List.of(input), markers, false),
                new Terminal(new ByteArrayInputStream(audio), out, out, false, false),
                new Messages(new PrintWriter(results), new PrintWriter(problems), false),
                new Hints(),
                null);

        boolean written = repairer.repair(new RepairTask(0, input, Input.STANDARD)) == 0;

        String said = problems.toString();
        assertFalse(said.contains("internal error") || said.contains("out of memory"), said);
        if (!written) {
            assertEquals(1, said.lines().count(), said);
        } else if (results.toString().contains("no gaps")) {
            assertArrayEquals(audio, out.toByteArray());
        } else {
            assertEquals(audio.length, out.size());
        }
        return written;
    }

    private static byte[] mutate(byte[] original, Random random) {
        byte[] bytes = original.clone();
        for (int changes = 1 + random.nextInt(3); changes > 0 && bytes.length > 4; changes--) {
            int at = random.nextInt(bytes.length - 4);
            byte[] head = Arrays.copyOf(bytes, at);
            byte[] tail = Arrays.copyOfRange(bytes, at, bytes.length);
            int edge = EDGES[random.nextInt(EDGES.length)];
            switch (random.nextInt(8)) {
                case 0 -> bytes = head;
                case 1 -> bytes = AudioFiles.join(head, Arrays.copyOfRange(tail, 1, tail.length));
                case 2 -> bytes = AudioFiles.join(head, text(String.valueOf(edge)), tail);
                case 3 -> bytes = AudioFiles.withInt(bytes, at & ~1, edge);
                case 4 -> bytes = AudioFiles.withInt(bytes, at & ~1, Integer.reverseBytes(edge));
                case 5 -> bytes[at] = (byte) random.nextInt();
                default -> bytes[at] = (byte) (bytes[at] ^ (1 << random.nextInt(8)));
            }
        }
        return bytes;
    }
}
