package io.github.gapmend.players;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.gapmend.Gapmend;
import io.github.gapmend.model.Settings;
import io.github.gapmend.testing.Pcm16;
import io.github.gapmend.testing.Sounds;
import java.io.File;
import java.nio.file.Path;
import javax.sound.sampled.AudioFileFormat;
import javax.sound.sampled.AudioSystem;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A player that does not use our line needs a fast first fill too. */
class WarmUpIT {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({"open list, true", "list open, true", "open, false", "list, false"})
    void warmUpRuns_onceAFileIsOpenAndMixersAreListed(String steps, boolean runs) throws Exception {
        File wav = folder.resolve("clean.wav").toFile();
        AudioSystem.write(Pcm16.stream(8000, Sounds.chord(1, 8000, 800)), AudioFileFormat.Type.WAVE, wav);

        Jvm jvm = Jvm.run(
                folder,
                "-verbose:class",
                "-XX:ActiveProcessorCount=2",
                "-Dgapmend.mixer=false",
                "-cp",
                Jvm.path(Jvm.TEST_CLASSES, Jvm.SHADED_JAR),
                Steps.class.getName(),
                wav.toString(),
                steps);

        assertEquals(runs, jvm.succeeded().out().contains("gapmend.spi.line.BackgroundTask "));
    }

    @ParameterizedTest
    @ValueSource(strings = {"0", "30"})
    void firstConcealer_loadsTheTransformAsItOpens(String latencyMillis) throws Exception {
        Jvm jvm = Jvm.run(
                folder,
                "-verbose:class",
                "-Dgapmend.max-latency=" + latencyMillis,
                "-cp",
                Jvm.path(Jvm.TEST_CLASSES, Jvm.SHADED_JAR),
                OpensAConcealer.class.getName());

        assertTrue(jvm.succeeded().out().contains("gapmend.dsp.Fft "));
    }

    /** Opens a concealer, and gives it no packet. */
    static final class OpensAConcealer {
        private OpensAConcealer() {}

        public static void main(String[] args) {
            Gapmend.openConcealer(Pcm16.format(48_000, 2), Settings.fromSystemProperties());
        }
    }

    /** Opens a file or lists the mixers, as it is told, and then waits for the plugin's threads. */
    static final class Steps {
        private Steps() {}

        public static void main(String[] args) throws Exception {
            for (String step : args[1].split(" ", -1)) {
                if (step.equals("open")) {
                    AudioSystem.getAudioInputStream(new File(args[0])).close();
                } else {
                    AudioSystem.getMixerInfo();
                }
            }
            for (Thread thread : Thread.getAllStackTraces().keySet()) {
                if (thread.getName().startsWith("Gapmend")) {
                    thread.join();
                }
            }
        }
    }
}
