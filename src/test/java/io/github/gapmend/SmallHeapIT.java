package io.github.gapmend;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.github.gapmend.model.Marker;
import io.github.gapmend.model.RepairedStream;
import io.github.gapmend.model.Settings;
import io.github.gapmend.testing.Hearing;
import io.github.gapmend.testing.Loop;
import io.github.gapmend.testing.Pcm16;
import io.github.gapmend.testing.Sounds;
import io.github.gapmend.testing.Take;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import javax.sound.sampled.AudioInputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Memory does not grow with a stream. Each case runs in a JVM of its own, which ends if it runs out. */
class SmallHeapIT {
    private static final int RATE_HZ = 44_100;

    @TempDir
    Path folder;

    @Test
    void hourOfStereoWithAGapEveryTenSeconds_passesThrough64Megabytes() throws Exception {
        assertEquals("635040000 bytes, 360 repairs", run(Hour.class, "-Xmx64m"));
    }

    @Test
    void markWithoutALimitAndMarkersWithoutEnd_passThrough24Megabytes() throws Exception {
        assertEquals("done", run(Hoarder.class, "-Xmx24m"));
    }

    private String run(Class<?> main, String heap) throws IOException, InterruptedException {
        Path output = folder.resolve("output.txt");
        Process process = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        heap,
                        "-XX:+ExitOnOutOfMemoryError",
                        "-cp",
                        System.getProperty("java.class.path"),
                        main.getName())
                .redirectErrorStream(true)
                .redirectOutput(output.toFile())
                .start();
        try {
            process.waitFor(5, TimeUnit.MINUTES);
        } finally {
            process.destroyForcibly();
        }
        return Files.readString(output, UTF_8).strip();
    }

    static final class Hour {
        public static void main(String[] args) throws IOException {
            double[] left = Sounds.cut(Sounds.chord(1, RATE_HZ, 10 * RATE_HZ), 200_000, 200_200);
            double[] right = Sounds.cut(Sounds.chord(2, RATE_HZ, 10 * RATE_HZ), 200_000, 200_200);
            Loop tenSeconds = new Loop(Pcm16.encode(left, right));
            Hearing hearing = new Hearing();
            RepairedStream stream = Gapmend.wrap(
                    new AudioInputStream(tenSeconds, Pcm16.format(RATE_HZ, 2), 3600L * RATE_HZ),
                    Settings.defaults(),
                    hearing);
            // A few are made long, up to the longest that is bridged, and one goes past that.
            double[] seconds = {0.1, 0.5, 2, 8};
            for (int i = 0; i < seconds.length; i++) {
                stream.markGap(Marker.ofSeconds(600 * i + 604.5, 600 * i + 604.5 + seconds[i]));
            }

            long bytes = stream.transferTo(OutputStream.nullOutputStream());

            System.out.println(bytes + " bytes, " + hearing.repairs.size() + " repairs");
        }
    }

    static final class Hoarder {
        public static void main(String[] args) throws IOException {
            Loop forgetful = new Loop(Take.of(1, 8000).bytes());
            RepairedStream marked = Gapmend.wrap(new AudioInputStream(forgetful, Take.FORMAT, -1) {
                @Override
                public boolean markSupported() {
                    return true;
                }
            });
            byte[] buffer = new byte[4000];
            marked.readNBytes(buffer, 0, buffer.length);
            marked.mark(Integer.MAX_VALUE);
            for (int i = 0; i < 10_000; i++) {
                marked.readNBytes(buffer, 0, buffer.length);
            }

            RepairedStream live =
                    Gapmend.wrap(new AudioInputStream(new BufferedInputStream(forgetful), Take.FORMAT, -1));
            for (int i = 0; i < 1_000_000; i++) {
                live.readNBytes(buffer, 0, Take.FRAME_BYTES);
                live.markGap(Marker.ofFrames(0, 1));
            }
            System.out.println("done");
        }
    }
}
