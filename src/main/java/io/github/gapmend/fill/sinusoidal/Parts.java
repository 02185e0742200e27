package io.github.gapmend.fill.sinusoidal;

import java.util.List;

/** The steps of the pipeline in which the papers differ. */
interface Parts {
    /** Returns the seconds of context that pay on each side. */
    double contextSeconds(double gapSeconds);

    /** Returns the analysis window's length, a power of two no greater than {@code mostFrames}. */
    int windowFrames(List<Context> sides, int mostFrames);

    int hopFrames(int windowFrames);

    Analysis track(Spectrogram spectrogram);

    List<Forecast> predict(Analysis side, Grid grid);

    List<Link> match(List<Forecast> before, List<Forecast> after, Grid grid);

    Partial blend(Forecast before, Forecast after, Grid grid);

    /** Returns the amplitudes of a partial that is not found after the gap. */
    double[] fadeOut(Forecast before, Grid grid);

    /** Returns the amplitudes of a partial that is not found before the gap, counted from the gap's end. */
    double[] fadeIn(Forecast after, Grid grid);

    /** Returns whether what the partials leave unexplained is carried across as noise, and lost level made up. */
    boolean addsNoise();
}
