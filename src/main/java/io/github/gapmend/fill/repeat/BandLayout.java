package io.github.gapmend.fill.repeat;

import io.github.gapmend.dsp.Stft;
import io.github.gapmend.fill.repeat.search.Timeline;

/** The short-time analysis in which passages are compared and blended: windows split into bands. */
final class BandLayout {
    // Roughly: bass drum and bass, the fundamentals of chords and voices, then octaves up to cymbals.
    private static final double[] BAND_TOPS_HZ = {150, 400, 900, 2000, 4500, 9000};

    static final int BANDS = BAND_TOPS_HZ.length + 1;

    private final Stft stft;
    private final int[] bandStarts = new int[BANDS + 1];

    /** The window is rounded up to a power of two. */
    BandLayout(double rateHz, double shortestWindowSeconds) {
        stft = new Stft((int) (shortestWindowSeconds * rateHz));
        for (int band = 1; band < BANDS; band++) {
            bandStarts[band] = (int) Math.min(bins(), Math.round(BAND_TOPS_HZ[band - 1] * windowFrames() / rateHz));
        }
        bandStarts[BANDS] = bins();
    }

    /** Returns where a band begins, or infinity for {@link #BANDS}. */
    static double bandStartHz(int band) {
        if (band == 0) {
            return 0;
        }
        return band < BANDS ? BAND_TOPS_HZ[band - 1] : Double.POSITIVE_INFINITY;
    }

    int windowFrames() {
        return stft.windowFrames();
    }

    /** Returns the number of bins. The first holds both real terms of a packed spectrum. */
    int bins() {
        return windowFrames() / 2;
    }

    /** Returns the first bin of a band, or the number of bins for {@link #BANDS}. */
    int bandStart(int band) {
        return bandStarts[band];
    }

    /** Returns the window of the timeline that begins at a frame. */
    StftFrame frameAt(Timeline timeline, int from) {
        return frameAt(timeline, from, new StftFrame(timeline.context().channels(), windowFrames()));
    }

    /** The same, in a frame that is no longer needed. */
    StftFrame frameAt(Timeline timeline, int from, StftFrame reused) {
        return reused.analyse(timeline, from, stft);
    }
}
