package io.github.gapmend.fill.sinusoidal;

import io.github.gapmend.fill.sinusoidal.Spectrogram.Timing;
import java.util.ArrayList;
import java.util.List;

/** A partial that reaches the gap: one peak in each spectrum from the gap outwards, for as long as it was followed. */
final class Track {
    private final List<Peak> peaks = new ArrayList<>();
    private final Anchor anchor;
    private final Timing timing;
    private double[] logFrequencies = {};

    Track(Peak nearest, Anchor anchor, Timing timing) {
        peaks.add(nearest);
        this.anchor = anchor;
        this.timing = timing;
    }

    void extend(Peak peak) {
        peaks.add(peak);
    }

    int length() {
        return peaks.size();
    }

    double seconds() {
        return length() * timing.hopSeconds();
    }

    /** Returns the peak in the spectrum of this number. */
    Peak peak(int index) {
        return peaks.get(index);
    }

    Peak farthest() {
        return peaks.get(length() - 1);
    }

    Anchor anchor() {
        return anchor;
    }

    Timing timing() {
        return timing;
    }

    /** Returns the frequencies in order towards the gap. */
    double[] frequenciesHz() {
        double[] series = new double[length()];
        for (int i = 0; i < series.length; i++) {
            series[series.length - 1 - i] = peaks.get(i).position() * timing.binHz();
        }
        return series;
    }

    /** Returns the natural logarithms of the frequencies in order towards the gap. */
    double[] logFrequencies() {
        if (logFrequencies.length != length()) {
            logFrequencies = Series.logarithms(frequenciesHz());
        }
        return logFrequencies;
    }

    /** Returns the amplitudes in order towards the gap. */
    double[] amplitudes() {
        double[] series = new double[length()];
        for (int i = 0; i < series.length; i++) {
            series[series.length - 1 - i] = peaks.get(i).amplitude();
        }
        return series;
    }
}
