package io.github.gapmend.detect.dropout.silence;

import io.github.gapmend.detect.SampleWindow;
import io.github.gapmend.detect.dropout.edge.BandLevels;
import io.github.gapmend.detect.dropout.edge.EdgeFeatures;
import io.github.gapmend.detect.dropout.run.DetectorParameters;
import io.github.gapmend.detect.dropout.run.LevelHistory;
import io.github.gapmend.detect.dropout.run.Run;
import io.github.gapmend.dsp.Vectors;
import java.util.Arrays;
import java.util.List;

/** Measures every {@link Feature} of a candidate, from its edges and from the levels and cuts around it. */
public final class FeatureExtractor {
    /** A pause shows what the sound is like for about a spoken phrase. */
    private static final double CONTEXT_SECONDS = 6;
    /** A struck sound has decayed plainly within this time. */
    private static final double DECAY_SECONDS = 0.1;
    /** Silence lies 50 dB below the loudest sound. */
    private static final double SILENCE_RATIO = 300;
    /** Speech and music come down to their background within this time. */
    private static final double BACKGROUND_SECONDS = 1;
    /** A fall of 14 dB within 10 ms is no natural decay. */
    private static final double FALL_RATIO = 5;

    /** The first 0.3 s tell one sound from another. */
    private static final int ONSET_BLOCKS = 60;

    /** The share by which the level of a block varies in a steady sound. */
    private static final double LEVEL_NOISE = 0.05;

    private final DetectorParameters parameters;
    private final SampleWindow window;
    private final LevelHistory[] levels;
    private final CutHistory cuts;

    /** Takes the levels of each channel. */
    public FeatureExtractor(
            DetectorParameters parameters, SampleWindow window, LevelHistory[] levels, CutHistory cuts) {
        this.parameters = parameters;
        this.window = window;
        this.levels = levels;
        this.cuts = cuts;
    }

    /** Returns the features from all that has been scanned so far. */
    public FeatureVector measure(Candidate candidate) {
        FeatureVector features = new FeatureVector();
        Run run = candidate.run();
        EdgeFeatures before = candidate.before();
        EdgeFeatures after = candidate.after();
        EdgeFeatures other = after == null ? before : after;
        features.set(
                Feature.KIND,
                switch (run.kind()) {
                    case ZERO -> 0;
                    case HELD -> 1;
                    case DITHER -> 2;
                    case DIP -> 3;
                });
        features.set(Feature.LEVEL, before.level() / parameters.step);
        features.set(Feature.DEPTH, Math.min(before.level(), other.level()) / (run.floor() + parameters.step / 2));
        features.set(Feature.NEAR_LEVEL_BEFORE, before.nearLevel());
        features.set(Feature.PRESENCE_BEFORE, before.presence());
        features.set(Feature.EDGE_ERROR_BEFORE, before.edgeError());
        features.set(Feature.EDGE_ERROR_RANK_BEFORE, before.edgeErrorRank());
        measureTimbre(before, other, features);
        if (after != null) {
            features.set(Feature.DURATION, run.frames() / parameters.rateHz);
            features.set(Feature.NEAR_LEVEL_AFTER, after.nearLevel());
            features.set(Feature.PRESENCE, Math.min(before.presence(), after.presence()));
            features.set(Feature.EDGE_ERROR_AFTER, after.edgeError());
            features.set(Feature.EDGE_ERROR_RANK_AFTER, after.edgeErrorRank());
            features.set(Feature.EDGE_ERRORS, before.edgeError() * after.edgeError());
            double rise = after.level() / before.level();
            double spectralDb = before.side().spectralDistanceDb(after.side());
            double pitch = before.side().pitchDistance(after.side());
            features.set(Feature.RISE, rise);
            features.set(Feature.SOUND_DISTANCE, spectralDb / 10 + pitch + Math.abs(StrictMath.log10(rise)));
            BandLevels bandsBefore = new BandLevels(parameters, window, run, -1);
            BandLevels bandsAfter = new BandLevels(parameters, window, run, 1);
            features.set(Feature.SWELL_BEFORE, bandsBefore.edgeLevelDb());
            features.set(Feature.NEAREST_SPECTRUM_DISTANCE, bandsBefore.nearestDistanceDb(bandsAfter));
            features.set(Feature.BAND_RANGE_DISTANCE, bandsBefore.rangeDistanceDb(bandsAfter));
        }
        measureContext(candidate, features);
        return features;
    }

    private static void measureTimbre(EdgeFeatures one, EdgeFeatures other, FeatureVector features) {
        features.set(Feature.INNOVATION_DROP, Math.min(one.innovationDrop(), other.innovationDrop()));
        features.set(Feature.PREDICTION_GAIN, Math.max(one.predictionGain(), other.predictionGain()));
        features.set(Feature.QUIET_CHANGE, Math.min(one.quietChange(), other.quietChange()));
        features.set(Feature.FLAT_SHARE, Math.max(one.flatShare(), other.flatShare()));
        features.set(Feature.OVERSHOOT, Math.min(one.overshoot(), other.overshoot()));
    }

    private void measureContext(Candidate candidate, FeatureVector features) {
        Run run = candidate.run();
        boolean hasEnded = candidate.after() != null;
        LevelHistory history = levels[run.channel()];
        int blockFrames = history.blockFrames();
        double blockSeconds = blockFrames / parameters.rateHz;
        long fromFrame = Math.max(0, run.start() - parameters.frames(CONTEXT_SECONDS));
        List<Run> others = cuts.others(run, fromFrame);
        long contextFrames = Math.max(run.end(), history.blocks() * blockFrames) - fromFrame;

        double[] past = outwards(history, run.start() / blockFrames - 1, fromFrame / blockFrames - 1, -1, others);
        long nextBlock = run.end() / blockFrames + 1;
        double[] future = outwards(history, nextBlock, hasEnded ? history.blocks() : nextBlock, 1, others);
        int near = (int) Math.ceil(DECAY_SECONDS / blockSeconds);
        double level = peak(past, 2);
        double loudest = peak(past, past.length);
        double silence = Math.max(loudest / SILENCE_RATIO, parameters.step + parameters.silenceLevel);
        loudest = Math.max(loudest, peak(future, future.length));
        cuts.measure(candidate, fromFrame, contextFrames, loudest, features);
        double lower = hasEnded ? Math.min(level, peak(future, 2)) : level;
        features.set(Feature.LOUDNESS, lower / loudest);
        int soundBlocks = blocksAbove(past, silence);
        features.set(Feature.SILENCE_DISTANCE, soundBlocks * blockSeconds);
        double quiet = Math.max(2 * run.floor(), silence);
        features.set(Feature.QUIET_SHARE, shareBelow(past, future, quiet));
        features.set(Feature.SILENT_SHARE, shareBelow(past, future, parameters.silenceLevel + parameters.step / 8));
        features.set(Feature.FALLS, falls(past, -1, silence) + falls(future, 1, silence));
        if (hasEnded) {
            features.set(Feature.ONSET_DISTANCE, onsetDistance(past, soundBlocks, future));
            features.set(Feature.PEAK_RISE, peak(future, near) / peak(past, near));
            int soundBlocksAfter = blocksAbove(future, silence);
            features.set(Feature.SOUND_AFTER, soundBlocksAfter * blockSeconds);
            features.set(Feature.SHORTER_SOUND, Math.min(soundBlocks, soundBlocksAfter) * blockSeconds);
            int far = (int) (BACKGROUND_SECONDS / blockSeconds);
            double background = Math.min(lowest(past, far), lowest(future, far));
            features.set(Feature.BACKGROUND, background / (run.floor() + parameters.step));
        }
    }

    /** Returns 0 if the future repeats the onset of {@code soundBlocks} ago, and 1 if it mirrors the past as well. */
    private static double onsetDistance(double[] past, int soundBlocks, double[] future) {
        double least = 1;
        // The blocks do not start where the sounds do.
        for (int onset = soundBlocks - 1; onset >= soundBlocks - 3; onset--) {
            int count = Math.min(Math.min(onset + 1, future.length), ONSET_BLOCKS);
            double fromOnset = 0;
            double fromMirror = Double.MIN_NORMAL;
            for (int i = 0; i < count; i++) {
                fromOnset += Math.abs(future[i] - past[onset - i]) + LEVEL_NOISE * future[i];
                fromMirror += Math.abs(future[i] - past[i]) + LEVEL_NOISE * future[i];
            }
            least = count < 3 ? least : Math.min(least, fromOnset / fromMirror);
        }
        return least;
    }

    /** Returns the levels from one block towards another, without the blocks that cuts touch. */
    private static double[] outwards(LevelHistory history, long first, long limit, int direction, List<Run> cuts) {
        double[] levels = new double[(int) Math.max(0, (limit - first) * direction)];
        boolean[] isCut = new boolean[levels.length];
        for (Run cut : cuts) {
            for (long block = cut.start() / history.blockFrames(); block * history.blockFrames() < cut.end(); block++) {
                long index = (block - first) * direction;
                if (index >= 0 && index < isCut.length && 2 * cut.frames() > history.blockFrames()) {
                    isCut[(int) index] = true;
                }
            }
        }
        int count = 0;
        for (int i = 0; i < levels.length; i++) {
            if (!isCut[i]) {
                levels[count++] = history.level(first + (long) direction * i);
            }
        }
        return Arrays.copyOf(levels, count);
    }

    private double peak(double[] levels, int count) {
        return Vectors.peak(levels, 0, Math.min(count, levels.length)) + parameters.step / 2;
    }

    /** Skips the two blocks beside the run, which a codec may have smeared. */
    private static double lowest(double[] levels, int count) {
        double lowest = 1;
        for (int i = 2; i < Math.min(count, levels.length); i++) {
            lowest = Math.min(lowest, levels[i]);
        }
        return lowest;
    }

    private static int blocksAbove(double[] levels, double threshold) {
        int count = 0;
        while (count < levels.length && levels[count] > threshold) {
            count++;
        }
        return count;
    }

    private static double shareBelow(double[] past, double[] future, double threshold) {
        return (blocksBelow(past, threshold) + blocksBelow(future, threshold)) / (past.length + future.length + 1.0);
    }

    private static int blocksBelow(double[] levels, double threshold) {
        int count = 0;
        for (double level : levels) {
            count += level <= threshold ? 1 : 0;
        }
        return count;
    }

    /** Counts sudden falls in levels that run forwards (direction 1) or backwards (-1) in time. */
    private static int falls(double[] levels, int direction, double silence) {
        int count = 0;
        for (int i = 1; i + 1 < levels.length; i++) {
            if (levels[i - direction] > FALL_RATIO * Math.max(levels[i + direction], silence)) {
                count++;
                i++;
            }
        }
        return count;
    }
}
