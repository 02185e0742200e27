package io.github.gapmend.fill.sinusoidal.analysis;

import java.util.ArrayList;
import java.util.List;

/** A partial that reaches the gap: one peak in each spectrum from the gap outwards, for as long as it was followed. */
public final class Track {
    private final List<Peak> peaks = new ArrayList<>();
    private final PartialState state;
    private final SpectrogramScale scale;
    private double[] logFrequencies = {};

    Track(Peak nearest, PartialState state, SpectrogramScale scale) {
        peaks.add(nearest);
        this.state = state;
        this.scale = scale;
    }

    void extend(Peak peak) {
        peaks.add(peak);
    }

    /** Returns whether a peak's power is within a factor of the farthest one's, and above a share of the nearest's. */
    boolean canReach(Peak peak, double mostStep, double leastShare) {
        double step = peak.height() / farthest().height();
        return step < mostStep && step * mostStep > 1 && peak.height() > leastShare * peak(0).height();
    }

    /** Forgets all peaks but the one next to the gap. */
    void restart() {
        peaks.subList(1, length()).clear();
        logFrequencies = new double[0];
    }

    public int length() {
        return peaks.size();
    }

    public double seconds() {
        return length() * scale.hopSeconds();
    }

    /** Returns the peak in the spectrum of this number. */
    public Peak peak(int index) {
        return peaks.get(index);
    }

    public Peak farthest() {
        return peaks.get(length() - 1);
    }

    public PartialState state() {
        return state;
    }

    public SpectrogramScale scale() {
        return scale;
    }

    /** Returns the frequencies in order towards the gap. */
    public double[] frequenciesHz() {
        double[] series = new double[length()];
        for (int i = 0; i < series.length; i++) {
            series[series.length - 1 - i] = peaks.get(i).position() * scale.binHz();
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
    public double[] amplitudes() {
        double[] series = new double[length()];
        for (int i = 0; i < series.length; i++) {
            series[series.length - 1 - i] = peaks.get(i).amplitude();
        }
        return series;
    }
}
