package io.github.gapmend.fill.pitch;

import io.github.gapmend.dsp.Vectors;
import io.github.gapmend.dsp.lpc.AllPoleFilter;
import io.github.gapmend.dsp.lpc.Burg;
import java.util.Arrays;

/**
 * A voice at the edge of a gap, as a source and a filter: the last periods of the linear-prediction residual, the vocal
 * tract, and the way in which pitch and level were moving. An instance is a workspace that allocates nothing.
 */
final class VoiceModel {
    // Twice what the formants need, so that the filter also holds the strongest harmonics.
    private static final double ORDER_SECONDS = 0.002;
    private static final double FIT_SECONDS = 0.02;
    // With fewer frames than this for each pole, the filter has false resonances that swell.
    private static final int FRAMES_PER_POLE = 5;
    // The correlations at which a band counts as noise, and as wholly periodic. The residual's is always lower.
    private static final double UNVOICED_CORRELATION = 0.2;
    private static final double VOICED_CORRELATION = 0.6;
    private static final double VOICED_RESIDUAL_CORRELATION = 0.4;
    // The pitch is measured again this much earlier, within this ratio, and believed above this correlation.
    private static final double GLIDE_SECONDS = 0.008;
    private static final double GLIDE_RATIO = 1.1;
    private static final double GLIDE_CORRELATION = 0.7;
    // Levels are measured over whole periods that span at least this.
    private static final double LEVEL_SECONDS = 0.006;
    // A period that is expected is looked for within this ratio.
    private static final double SEARCH_RATIO = 1.2;
    // Cubic interpolation reads this far around a frame.
    private static final int MARGIN = 3;

    private final double rateHz;
    private final int order;
    private final Burg burg;
    private final PitchEstimator pitch;
    private final AllPoleFilter[] filters;
    private final double[][] residual;
    private final int residualEnd;
    private double periodFrames;
    private double correlation;
    private double highVoicing;
    private int levelFrames;
    private double pitchSlope;
    private double levelSlope;

    VoiceModel(int channels, double rateHz) {
        this.rateHz = rateHz;
        order = (int) Math.ceil(ORDER_SECONDS * rateHz);
        burg = new Burg(order, channels);
        pitch = new PitchEstimator(rateHz);
        filters = new AllPoleFilter[channels];
        for (int channel = 0; channel < channels; channel++) {
            filters[channel] = new AllPoleFilter(order);
        }
        residualEnd = (int) (2.5 * PitchEstimator.LONGEST_PERIOD_SECONDS * rateHz) + 2 * MARGIN;
        residual = new double[channels][residualEnd + MARGIN];
    }

    /** Analyses a side. If {@code expectedPeriod} is not 0, the period is looked for near it. */
    void fit(VoiceContext side, double expectedPeriod) {
        int frames = side.frames();
        pitch.setIntactFrames(side.intactFrames());
        if (expectedPeriod > 0) {
            pitch.refine(side.loudest(), frames, (int) (expectedPeriod / SEARCH_RATIO), (int)
                    Math.min(residualEnd / 2.0, expectedPeriod * SEARCH_RATIO));
        } else {
            pitch.estimate(side.loudest(), frames);
        }
        correlation = pitch.correlation();
        periodFrames = Math.max(2, pitch.periodFrames());
        int lag = (int) Math.round(periodFrames);
        int residualFrames = fitVocalTract(side, lag);
        double residualCorrelation = pitch.correlationAt(residual[side.loudestChannel()], residualEnd, lag);
        highVoicing = Math.min(voicing(), Vectors.ramp(residualCorrelation, 0, VOICED_RESIDUAL_CORRELATION));
        levelFrames = Math.min(residualFrames, lag * (int) Math.ceil(LEVEL_SECONDS * rateHz / lag));
        pitchSlope = measurePitchSlope(side, lag);
        levelSlope = measureLevelSlope(side);
    }

    double periodFrames() {
        return periodFrames;
    }

    double correlation() {
        return correlation;
    }

    /** Returns the amplitude of the periodic part of the low band, from 0 to 1. */
    double voicing() {
        return Vectors.ramp(correlation, UNVOICED_CORRELATION, VOICED_CORRELATION);
    }

    double highVoicing() {
        return highVoicing;
    }

    /** Returns the change of the log frequency in a frame. */
    double pitchSlope() {
        return pitchSlope;
    }

    /** Returns the change of the log amplitude in a frame. */
    double levelSlope() {
        return levelSlope;
    }

    /** Returns the residual as [channel][frame]. The gap begins at {@link #residualEnd}. */
    double[][] residual() {
        return residual;
    }

    int residualEnd() {
        return residualEnd;
    }

    /** Returns how many of the last frames have the present level. */
    int levelFrames() {
        return levelFrames;
    }

    /** Returns the residual {@code phase} frames into its last period, by Catmull-Rom interpolation. */
    double periodAt(int channel, double phase) {
        double at = residualEnd - periodFrames + phase;
        int i = (int) at;
        double t = at - i;
        double a = residual[channel][i - 1];
        double b = residual[channel][i];
        double c = residual[channel][i + 1];
        double d = residual[channel][i + 2];
        return b + 0.5 * t * (c - a + t * (2 * a - 5 * b + 4 * c - d + t * (3 * (b - c) + d - a)));
    }

    /** Returns a channel's vocal tract, in the state that the side left it in. */
    AllPoleFilter filter(int channel) {
        return filters[channel];
    }

    /** Returns how many frames of the residual are known. */
    private int fitVocalTract(VoiceContext side, int lag) {
        int frames = side.frames();
        int fitFrames = Math.min(frames, (int) (FIT_SECONDS * rateHz));
        burg.fitShared(side.samples(), frames - fitFrames, frames, Math.min(order, fitFrames / FRAMES_PER_POLE));
        int known = Math.min(residualEnd, frames - burg.order());
        for (int channel = 0; channel < filters.length; channel++) {
            double[] errors = residual[channel];
            filters[channel].start(burg.coefficients(), burg.order());
            filters[channel].analyse(side.samples()[channel], frames, errors, known);
            System.arraycopy(errors, 0, errors, residualEnd - known, known);
            Arrays.fill(errors, 0, residualEnd - known, 0);
            for (int i = residualEnd; i < errors.length; i++) {
                errors[i] = errors[i - lag];
            }
        }
        return known;
    }

    private double measurePitchSlope(VoiceContext side, int lag) {
        int earlier = (int) (GLIDE_SECONDS * rateHz);
        if (correlation < GLIDE_CORRELATION || side.intactFrames() < earlier + 2 * lag || earlier == 0) {
            return 0;
        }
        pitch.refine(side.loudest(), side.frames() - earlier, (int) (lag / GLIDE_RATIO), (int) (lag * GLIDE_RATIO) + 1);
        return pitch.correlation() < GLIDE_CORRELATION ? 0 : Math.log(pitch.periodFrames() / periodFrames) / earlier;
    }

    private double measureLevelSlope(VoiceContext side) {
        int end = side.frames();
        if (levelFrames <= 0 || end < 2 * levelFrames) {
            return 0;
        }
        double latest = Vectors.energy(side.loudest(), end - levelFrames, end);
        double earlier = Vectors.energy(side.loudest(), end - 2 * levelFrames, end - levelFrames);
        return latest > 0 && earlier > 0 ? 0.5 * Math.log(latest / earlier) / levelFrames : 0;
    }
}
