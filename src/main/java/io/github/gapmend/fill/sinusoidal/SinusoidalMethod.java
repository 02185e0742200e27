package io.github.gapmend.fill.sinusoidal;

import io.github.gapmend.fill.sinusoidal.analysis.Analysis;
import io.github.gapmend.fill.sinusoidal.analysis.ExtendedSide;
import io.github.gapmend.fill.sinusoidal.analysis.Spectrogram;
import io.github.gapmend.fill.sinusoidal.predict.PredictedTrack;
import io.github.gapmend.fill.sinusoidal.predict.TimeGrid;
import io.github.gapmend.fill.sinusoidal.predict.TrackPair;
import io.github.gapmend.fill.sinusoidal.synthesis.Partial;
import java.util.List;

/** The steps of the pipeline in which the papers differ. */
interface SinusoidalMethod {
    /** Returns the seconds of context that are of use on each side. */
    double contextSeconds(double gapSeconds);

    /** Returns the analysis window's length, a power of two no greater than {@code mostFrames}. */
    int windowFrames(List<ExtendedSide> sides, int mostFrames);

    int hopFrames(int windowFrames);

    Analysis track(Spectrogram spectrogram);

    List<PredictedTrack> predict(Analysis side, TimeGrid grid);

    List<TrackPair> match(List<PredictedTrack> before, List<PredictedTrack> after, TimeGrid grid);

    Partial blend(PredictedTrack before, PredictedTrack after, TimeGrid grid);

    /** Returns the amplitudes of a partial that is found on one side only, counted from that side's edge. */
    double[] fade(PredictedTrack predicted, TimeGrid grid);

    /** Returns whether a phase error becomes a constant shift of frequency, and not one that is zero at the edges. */
    default boolean spreadsPhaseErrorEvenly() {
        return false;
    }

    /** Returns whether what the partials leave unexplained is carried across as noise, and lost level made up. */
    default boolean addsNoise() {
        return false;
    }
}
