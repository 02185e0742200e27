package io.github.gapmend.fill.sinusoidal.analysis;

import io.github.gapmend.dsp.Stft;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;

/** One Hann-windowed frame of every channel. Peaks are found in the channels' mean power, so all share them. */
public final class Spectrum {
    // The valleys of a noisy spectrum lie below its mean by about this factor.
    private static final double VALLEY_TO_FLOOR = 1.2;
    // Nothing is heard 90 dB below the strongest peak, or 140 dB below full scale.
    private static final double RANGE = 1e-9;
    private static final double QUIETEST_POWER = 1e-14;

    private final double[][] packed;
    private final double[] power;

    private Spectrum(double[][] packed) {
        this.packed = packed;
        power = Stft.products(packed, packed);
        MathArrays.scaleInPlace(1.0 / packed.length, power);
    }

    public static Spectrum of(double[][] audio, int from, int size) {
        double[][] packed = new Stft(size).spectra(audio, from);
        for (double[] spectrum : packed) {
            // The powers of the bins then add up to the signal's mean square.
            MathArrays.scaleInPlace(Math.sqrt(16.0 / 3) / size, spectrum);
            spectrum[1] = 0;
        }
        return new Spectrum(packed);
    }

    public int bins() {
        return power.length;
    }

    public int channels() {
        return packed.length;
    }

    /** Returns the mean power of the channels, by bin. The caller must not change it. */
    public double[] power() {
        return power;
    }

    double meanSquare() {
        return StatUtils.sum(power);
    }

    /** Returns one channel's power by bin, in a new array. */
    public double[] power(int channel) {
        double[][] alone = {packed[channel]};
        return Stft.products(alone, alone);
    }

    public double power(int channel, int bin) {
        return real(channel, bin) * real(channel, bin) + imaginary(channel, bin) * imaginary(channel, bin);
    }

    public double real(int channel, int bin) {
        return packed[channel][2 * bin];
    }

    public double imaginary(int channel, int bin) {
        return packed[channel][2 * bin + 1];
    }

    /** Returns the phase at the frame's centre of a sinusoid near this bin. */
    double phase(int channel, int bin) {
        return Math.atan2(imaginary(channel, bin), real(channel, bin)) + Math.PI * (bin & 1);
    }

    /** Returns at most so many of the peaks that are worth following, strongest first. */
    public List<Peak> strongestPeaks(int most) {
        List<Peak> peaks = new ArrayList<>();
        for (int bin : strongestBins(most, Math.max(QUIETEST_POWER, RANGE * StatUtils.max(power)))) {
            peaks.add(peak(bin));
        }
        return peaks;
    }

    /** An insertion sort, since few of the upper bins enter the ranking at all. */
    private int[] strongestBins(int most, double leastPower) {
        int[] ranking = new int[most + 1];
        int count = 0;
        for (int bin = 0; bin < power.length; bin++) {
            if (power[bin] > leastPower && isPeak(bin)) {
                int rank = count;
                for (; rank > 0 && power[ranking[rank - 1]] < power[bin]; rank--) {
                    ranking[rank] = ranking[rank - 1];
                }
                ranking[rank] = bin;
                count = Math.min(most, count + 1);
            }
        }
        return Arrays.copyOf(ranking, count);
    }

    boolean isPeak(int bin) {
        return bin > 1 && bin < power.length - 1 && power[bin] > power[bin - 1] && power[bin] >= power[bin + 1];
    }

    /** Returns the frequency of a peak in bins, by a formula that is exact for a steady sinusoid. */
    public double position(int bin) {
        double below = Math.sqrt(power[bin - 1]);
        double above = Math.sqrt(power[bin + 1]);
        return bin + 2 * (above - below) / (below + 2 * Math.sqrt(power[bin]) + above);
    }

    /** Measures a peak. Its amplitude comes from the whole lobe, which a moving partial widens and lowers. */
    public Peak peak(int bin) {
        int low = bin - 1;
        while (low > 0 && power[low - 1] < power[low]) {
            low--;
        }
        int high = bin + 1;
        while (high < power.length - 1 && power[high + 1] < power[high]) {
            high++;
        }
        double floor = Math.min(0.5 * power[bin], VALLEY_TO_FLOOR * Math.sqrt(power[low] * power[high]));
        double lobe = 0;
        for (int i = low + 1; i < high; i++) {
            lobe += Math.max(0, power[i] - floor);
        }
        return new Peak(bin, position(bin), Math.sqrt(2 * lobe), power[bin], low, high, floor);
    }
}
