package io.github.gapmend.detect.dropout;

import io.github.gapmend.detect.SampleWindow;
import io.github.gapmend.model.Evidence;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Finds the runs in which a channel's level collapses to a floor of noise: dither, hiss, or the smear of a codec. Every
 * slow zero crossing begins like that, so a dip becomes a run only if it lasts or is very deep.
 */
final class QuietRunFinder {
    /** A dip starts 16 dB down, because a codec leaves its smear only 20 to 30 dB below the sound. */
    private static final double DIP_RATIO = 6;
    /** A dip too short to settle must be 24 dB deep, and reach the floor of {@link #LOUDEST_SHORT_FLOOR}. */
    private static final double SHORT_DIP_RATIO = 16;
    /** -60 dB of full scale. */
    private static final double LOUDEST_SHORT_FLOOR = 0.001;
    /** A run ends with a jump of 16 dB over its floor; pre-echo swells too slowly for that. */
    private static final double JUMP_RATIO = 6;
    /** The sound's level is followed slowly enough to bridge a zero crossing. */
    private static final double SOUND_SECONDS = 0.005;
    /** The floor is followed fast enough to keep up with pre-echo. */
    private static final double FLOOR_SECONDS = 0.001;

    private final Scale scale;
    private final SampleWindow history;
    private final int channel;
    private final Loudness loudness;
    private final Consumer<Run> closed;
    private final double soundRate;
    private final double floorRate;
    private final Run run = new Run();
    private long scannedFrame;
    private double sound;
    private double floor;
    private long dipStart = Run.OPEN;
    private long deepestFrame;
    private double deepest;
    private boolean open;

    QuietRunFinder(Scale scale, SampleWindow history, int channel, Loudness loudness, Consumer<Run> closed) {
        this.scale = scale;
        this.history = history;
        this.channel = channel;
        this.loudness = loudness;
        this.closed = closed;
        soundRate = Math.min(0.5, (double) scale.cellFrames / scale.frames(SOUND_SECONDS));
        floorRate = Math.min(0.5, (double) scale.cellFrames / scale.frames(FLOOR_SECONDS));
    }

    /** Returns the run that the cells scanned so far end in. */
    @Nullable
    Run openRun() {
        return open ? run : null;
    }

    /** Stops following the open run, and takes its floor for the sound. */
    void abandon() {
        open = false;
        dipStart = Run.OPEN;
        sound = floor;
    }

    /** Scans the whole cells before {@code to} that are new. */
    void scan(long to) {
        double[] x = history.raw(channel);
        long origin = history.firstFrame();
        int cell = scale.cellFrames;
        double perFrame = 1.0 / cell;
        // The added grain keeps the averages away from denormal numbers, which are slow.
        double bias = 1e-6 * scale.grain;
        for (; scannedFrame + cell <= to; scannedFrame += cell) {
            double level = magnitudeSum(x, (int) (scannedFrame - origin), cell) * perFrame + bias;
            if (!(level < SampleWindow.LARGEST_SAMPLE)) {
                level = open ? floor : sound;
            }
            loudness.add(level);
            if (open) {
                followRun(level);
            } else if (level * DIP_RATIO < sound) {
                followDip(level);
            } else {
                if (dipStart != Run.OPEN) {
                    endDip();
                }
                sound += soundRate * (level - sound);
            }
        }
    }

    private static double magnitudeSum(double[] x, int from, int count) {
        double sum = 0;
        int i = from;
        for (int last = from + count - 4; i <= last; i += 4) {
            sum += (Math.abs(x[i]) + Math.abs(x[i + 1])) + (Math.abs(x[i + 2]) + Math.abs(x[i + 3]));
        }
        for (; i < from + count; i++) {
            sum += Math.abs(x[i]);
        }
        return sum;
    }

    private void followDip(double level) {
        if (dipStart == Run.OPEN) {
            dipStart = scannedFrame;
            deepest = Double.MAX_VALUE;
        }
        if (level < deepest) {
            deepest = level;
            deepestFrame = scannedFrame;
        }
        long now = scannedFrame + scale.cellFrames;
        if (now - dipStart >= scale.settlingFrames) {
            long core = now - scale.settlingFrames * 2L / 3;
            floor = history.level(channel, core, now);
            begin(core, floor);
            open = true;
            // A constant run has a finder of its own, which knows its bounds exactly.
            if (history.repeats(channel, now - 1, -1, now - core) == now - core) {
                abandon();
            }
        }
    }

    private void endDip() {
        dipStart = Run.OPEN;
        if (deepest * SHORT_DIP_RATIO > sound
                || deepest > Math.max(LOUDEST_SHORT_FLOOR, scale.grain)
                || sound < DIP_RATIO * scale.grain) {
            return;
        }
        long core = deepestFrame + scale.cellFrames / 2;
        begin(core, deepest);
        run.end = QuietBounds.edge(history, channel, core, 1, threshold(deepest), scannedFrame + scale.cellFrames);
        run.startFloor = history.level(channel, run.start, run.end);
        run.endFloor = run.startFloor;
        double step = Math.max(Math.abs(history.at(channel, run.start - 1)), Math.abs(history.at(channel, run.end)));
        if (run.frames() >= 3L * scale.cellFrames / 2
                && step > 2 * JUMP_RATIO * Math.max(run.startFloor, scale.grain / 2)) {
            closed.accept(run);
        }
    }

    private void begin(long core, double noise) {
        long limit = Math.max(0, core - 2L * scale.settlingFrames);
        run.open(
                channel,
                Evidence.NEAR_SILENCE,
                QuietBounds.edge(history, channel, core, -1, threshold(noise), limit),
                0);
        run.startFloor = noise;
    }

    private double threshold(double noise) {
        return QuietBounds.threshold(noise, sound, scale);
    }

    private void followRun(double level) {
        // A codec that smeared the first edge brings the sound back behind a pre-echo about as loud.
        double preEcho = Math.min(run.startFloor, sound / (DIP_RATIO * JUMP_RATIO));
        if (level > JUMP_RATIO * Math.max(Math.max(floor, preEcho), scale.grain) || floor > sound / 2) {
            run.end = scannedFrame;
            run.endFloor = floor;
            closed.accept(run);
            abandon();
            sound = level;
        } else {
            floor += floorRate * (level - floor);
        }
    }
}
