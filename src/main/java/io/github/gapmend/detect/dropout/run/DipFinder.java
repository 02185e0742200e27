package io.github.gapmend.detect.dropout.run;

import io.github.gapmend.detect.SampleWindow;
import io.github.gapmend.pcm.SampleFormat;
import org.jspecify.annotations.Nullable;

/** Finds the runs in which a channel's level falls suddenly to a floor of noise. It also feeds a {@link LevelHistory}. */
public final class DipFinder implements RunFinder {
    /** Levels are taken over cells of this length, from some of their samples. */
    private static final double CELL_SECONDS = 0.001;

    private static final int PROBES_PER_CELL = 8;
    /** A slow zero crossing is quiet for less long than this. */
    private static final int SHORTEST_DIP_CELLS = 5;
    /** A dip starts 14 dB down, because a codec leaves its noise only 20 to 30 dB below the sound. */
    private static final double DIP_RATIO = 5;
    /** A dip ends 10 dB below the sound before it, or sooner with a jump of 16 dB over its floor. */
    private static final double END_RATIO = 3;

    private static final double JUMP_RATIO = 6;
    /** A jump that stays 24 dB below the sound is a codec's pre-echo. */
    private static final double PRE_ECHO_RATIO = 16;
    /** The sound's level is followed over 5 cells, which bridges a zero crossing, and the floor over 3. */
    private static final double SOUND_WEIGHT = 0.2;

    private static final double FLOOR_WEIGHT = 0.3;
    /** In a dip, the level that ends it falls by 17 dB a second, so that a softer sound is followed again. */
    private static final double SOUND_DECAY = 0.998;

    private final DetectorParameters parameters;
    private final SampleWindow window;
    private final int channel;
    private final LevelHistory levels;
    private final RunListener listener;
    private final int cellFrames;
    private final int stride;

    private long nextFrame;
    private double sound;
    private double floor;
    private long start = NONE;
    private int cells;
    private double levelSum;
    private @Nullable Run opened;

    public DipFinder(
            DetectorParameters parameters,
            SampleWindow window,
            int channel,
            LevelHistory levels,
            RunListener listener) {
        this.parameters = parameters;
        this.window = window;
        this.channel = channel;
        this.levels = levels;
        this.listener = listener;
        cellFrames = cellFrames(parameters);
        // An odd stride keeps in step with fewer of the tones that machines make.
        stride = cellFrames / PROBES_PER_CELL | 1;
    }

    static int cellFrames(DetectorParameters parameters) {
        return parameters.frames(CELL_SECONDS);
    }

    @Override
    public long firstUndecidedFrame() {
        return (start != NONE && cells < SHORTEST_DIP_CELLS ? start : nextFrame) - cellFrames - parameters.smearFrames;
    }

    @Override
    public void scan() {
        double[] x = window.raw(channel);
        long origin = window.firstFrame();
        int probes = (cellFrames + stride - 1) / stride;
        double perProbe = 1.0 / probes;
        for (long last = window.endFrame() - cellFrames; nextFrame <= last; nextFrame += cellFrames) {
            // The small start keeps the averages away from denormal numbers, which are slow.
            double sum = 1e-12;
            for (int i = (int) (nextFrame - origin), to = i + cellFrames; i < to; i += stride) {
                sum += Math.abs(x[i]);
            }
            double level = sum < SampleFormat.LARGEST_SAMPLE ? sum * perProbe : sound;
            levels.add(level);
            if (start == NONE && level * DIP_RATIO >= sound) {
                sound += SOUND_WEIGHT * (level - sound);
            } else {
                followDip(level);
            }
        }
    }

    private void followDip(double level) {
        if (start == NONE) {
            start = nextFrame;
            cells = 0;
            levelSum = 0;
            floor = level;
        }
        boolean jumps = level > JUMP_RATIO * Math.max(floor, parameters.step) && level * PRE_ECHO_RATIO > sound;
        if (level * END_RATIO > sound || (jumps && cells >= SHORTEST_DIP_CELLS)) {
            if (opened != null) {
                listener.closed(new Run(channel, Run.Kind.DIP, opened.start(), nextFrame, 0, levelSum / cells));
            }
            sound = cells < SHORTEST_DIP_CELLS ? sound + SOUND_WEIGHT * cells * (floor - sound) / 2 : level;
            opened = null;
            start = NONE;
            return;
        }
        floor += FLOOR_WEIGHT * (level - floor);
        levelSum += level;
        sound = Math.max(sound * SOUND_DECAY, 1e-12);
        if (++cells == SHORTEST_DIP_CELLS) {
            examine(nextFrame + cellFrames);
        }
    }

    private void examine(long now) {
        double inside = window.level(channel, start + cellFrames, now);
        double before = window.level(channel, start - parameters.shortestRestFrames, start);
        if (before < DIP_RATIO * Math.max(inside, FlatRunFinder.DITHER_STEPS * parameters.step)) {
            return;
        }
        long edge = ChangePoint.find(window, channel, start - parameters.shortestRestFrames, now);
        edge = Math.max(start - cellFrames, Math.min(edge, now - 2L * cellFrames));
        long rest = now - edge - cellFrames / 2;
        // A constant run has a finder of its own, which knows its bounds exactly.
        if (window.repeats(channel, now - 1, -1, rest) < rest) {
            opened = new Run(channel, Run.Kind.DIP, edge, now, 0, inside);
            listener.opened(opened);
        }
    }
}
