package io.github.gapmend.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import io.github.gapmend.testing.AudioFiles;
import io.github.gapmend.testing.Released;
import io.github.gapmend.testing.Sounds;
import java.io.IOException;
import java.util.Arrays;
import java.util.Set;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

/** Scripts that were written against the last release still work, and the files that it wrote still open. */
class ReleasedCommandLineTest extends InFolder {
    // The docs say that these words may change.
    private static final Set<String> FREE_TEXT = Set.of("error", "leftAlone");

    @Test
    void everyReleasedFlag_isStillInItsCommandsHelp() throws IOException {
        for (String line : Released.lines("flags.txt")) {
            String[] words = line.split(" ", -1);
            String help = (words[0].equals("gapmend") ? CommandRun.of("--help") : CommandRun.of(words[0], "--help"))
                    .assertSucceeded()
                    .out();
            for (String flag : Arrays.copyOfRange(words, 1, words.length)) {
                Pattern listed = Pattern.compile("(?m)^ {2,6}(-\\w, )?" + Pattern.quote(flag) + "([ ,=]|$)");
                assertTrue(listed.matcher(help).find(), words[0] + " has lost " + flag);
            }
        }
    }

    @Test
    void releasedLabelFile_marksTheSameFramesAndChannels() throws IOException {
        write("damaged.wav", recording());
        write("labels.txt", Released.bytes("labels.txt"));

        CommandRun run = CommandRun.of(
                "scan", path("damaged.wav"), "--no-detect", "--labels", path("labels.txt"), "--format=labels");

        assertEquals("""
                0.500000\t0.510000\tgap: marker
                1.500000\t1.505000\tgap: marker channels=2
                3.000000\t4.500000\tgap: marker
                """, run.out());
    }

    @Test
    void jsonListing_holdsEveryReleasedFieldWithTheSameValue() throws IOException {
        CommandRun run = CommandRun.of(
                "scan",
                "--suspects",
                "--format=json",
                write("damaged.wav", recording()),
                write("clean.wav", CLEAN),
                write("empty.wav", new byte[0]));

        String listing = run.out().replaceAll("\"[^\"]*?(\\w+\\.wav)\"", "\"$1\"");
        assertHolds(
                JsonParser.parseString(new String(Released.bytes("listing.json"), UTF_8)),
                JsonParser.parseString(listing),
                "listing");
    }

    /** A dropout in both channels, a held value in one, and a silence that is too long to be filled. */
    static byte[] recording() {
        double[] music = Sounds.chord(1, AudioFiles.RATE_HZ, 6 * AudioFiles.RATE_HZ);
        double[] left = Sounds.cut(Sounds.cut(music, 4000, 4080), 24_000, 36_000);
        double[] right = left.clone();
        Arrays.fill(right, 12_000, 12_040, right[11_999]);
        return AudioFiles.wav(left, right);
    }

    private static void assertHolds(JsonElement released, JsonElement current, String place) {
        if (released instanceof JsonObject fields) {
            for (String name : fields.keySet()) {
                JsonElement value = current.getAsJsonObject().get(name);
                assertTrue(value != null, place + " has lost " + name);
                if (!FREE_TEXT.contains(name)) {
                    assertHolds(fields.get(name), value, place + "." + name);
                }
            }
        } else if (released.isJsonArray()) {
            int size = released.getAsJsonArray().size();
            assertEquals(size, current.getAsJsonArray().size(), place + " is " + current);
            for (int i = 0; i < size; i++) {
                assertHolds(
                        released.getAsJsonArray().get(i),
                        current.getAsJsonArray().get(i),
                        place + "[" + i + "]");
            }
        } else {
            assertEquals(released, current, place);
        }
    }
}
