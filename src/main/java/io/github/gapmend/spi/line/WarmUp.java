package io.github.gapmend.spi.line;

import io.github.gapmend.Gapmend;
import io.github.gapmend.model.Marker;
import io.github.gapmend.model.RepairListener;
import io.github.gapmend.model.RepairedStream;
import io.github.gapmend.model.Settings;
import io.github.gapmend.pcm.SyntheticChord;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicBoolean;
import javax.sound.sampled.AudioInputStream;
import javax.sound.sampled.AudioSystem;

/**
 * Repairs a synthetic chord and discards the result. The first fill in a JVM loads its classes and runs interpreted,
 * and can outlast a line's buffer. After this one, no audible fill is the first.
 */
public final class WarmUp {
    private static final SyntheticChord CHORD = new SyntheticChord(44_100, 2);
    private static final int MILLIS = 2500;
    // Starts and ends in milliseconds: one gap for each family of methods.
    private static final int[][] GAPS = {{400, 420}, {1400, 1900}};

    private static final AtomicBoolean BEGUN = new AtomicBoolean();

    // Either alone is no sign of playback: a program may only convert files, or only record.
    private static volatile boolean streamWrapped;
    private static volatile boolean mixersListed;

    private WarmUp() {}

    /** With {@link #noteMixersListed}, this detects a player that uses another mixer. */
    public static void noteStreamWrapped(Settings settings) {
        streamWrapped = true;
        if (mixersListed) {
            beginOnce(settings);
        }
    }

    public static void noteMixersListed(Settings settings) {
        mixersListed = true;
        if (streamWrapped) {
            beginOnce(settings);
        }
    }

    /** Runs in the background, once in a JVM, if that need not take the processor from the host. */
    static void beginOnce(Settings settings) {
        if (Runtime.getRuntime().availableProcessors() > 1 && !BEGUN.getAndSet(true)) {
            BackgroundTask task = new BackgroundTask(
                    "Gapmend warm-up", Thread.MIN_PRIORITY, () -> run(settings, RepairListener.NONE));
            task.wake();
            task.end();
        }
    }

    static void run(Settings settings, RepairListener listener) {
        try (RepairedStream stream = Gapmend.wrap(damagedChord(), settings, listener)) {
            // The detector still examines them, and they are filled whatever it decides.
            for (int[] gap : GAPS) {
                stream.markGap(Marker.ofSeconds(gap[0] / 1000.0, gap[1] / 1000.0));
            }
            stream.transferTo(OutputStream.nullOutputStream());
        } catch (IOException | RuntimeException | LinkageError | OutOfMemoryError e) {
            // The only loss is a slower first fill, which is not worth a warning in the host's log.
        }
    }

    private static AudioInputStream damagedChord() {
        byte[] audio = CHORD.bytes(MILLIS);
        for (int[] gap : GAPS) {
            Arrays.fill(audio, CHORD.byteAt(gap[0]), CHORD.byteAt(gap[1]), (byte) 0);
        }
        return new AudioInputStream(new ByteArrayInputStream(audio), CHORD.format(), AudioSystem.NOT_SPECIFIED);
    }
}
