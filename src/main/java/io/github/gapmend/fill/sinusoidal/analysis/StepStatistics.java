package io.github.gapmend.fill.sinusoidal.analysis;

import java.util.Arrays;
import java.util.List;

/**
 * How far partials move from one spectrum to the next: the two deviations of the likelihood, learned from the context.
 *
 * @param stepErb the typical change of frequency, in equivalent rectangular bandwidths
 * @param stepDb the typical change of level
 */
public record StepStatistics(double stepErb, double stepDb) {
    // The strongest peaks are seldom noise, and a Hann window's lobe reaches two bins.
    private static final int LEARNED_TRACKS = 16;
    private static final double LEARNING_REACH_BINS = 2;
    // Bounds keep a test tone from making every later step unlikely, and noise from making every step likely.
    private static final double LEAST_STEP_ERB = 0.003;
    private static final double MOST_STEP_ERB = 0.05;
    private static final double LEAST_STEP_DB = 1.5;

    /** Returns plain nearest-peak tracks of the strongest peaks, to learn from. */
    public static List<Track> trainingTracks(Spectrogram spectrogram, List<Peak> seeds, int mostPeaks) {
        return Tracker.follow(
                spectrogram,
                Tracker.first(LEARNED_TRACKS, seeds),
                mostPeaks,
                Tracker.nearestWithin(LEARNING_REACH_BINS));
    }

    /** Returns the median steps of the first tracks, which are given strongest first. */
    public static StepStatistics of(List<Track> tracks) {
        List<Track> strongest = Tracker.first(LEARNED_TRACKS, tracks);
        int peaks = 0;
        for (Track track : strongest) {
            peaks += track.length();
        }
        double[] erbs = new double[peaks];
        double[] decibels = new double[erbs.length];
        int count = 0;
        for (Track track : strongest) {
            count = addSteps(track.frequenciesHz(), track.amplitudes(), erbs, decibels, count);
        }
        if (count == 0) {
            return new StepStatistics(MOST_STEP_ERB, LEAST_STEP_DB);
        }
        double stepErb = Series.median(Arrays.copyOf(erbs, count));
        double stepDb = Series.median(Arrays.copyOf(decibels, count));
        return new StepStatistics(
                Math.max(LEAST_STEP_ERB, Math.min(MOST_STEP_ERB, stepErb)), Math.max(LEAST_STEP_DB, stepDb));
    }

    /** Writes a track's steps from index {@code from} on, and returns the index after them. */
    private static int addSteps(double[] hz, double[] amplitudes, double[] erbs, double[] decibels, int from) {
        for (int i = 1; i < hz.length; i++) {
            erbs[from + i - 1] = Math.abs(hz[i] - hz[i - 1]) / bandwidthHz(hz[i]);
            decibels[from + i - 1] = Math.abs(20 * Math.log10(amplitudes[i] / amplitudes[i - 1]));
        }
        return from + hz.length - 1;
    }

    /** The ear's equivalent rectangular bandwidth at a frequency. */
    static double bandwidthHz(double frequencyHz) {
        return 24.7 + 0.108 * frequencyHz;
    }
}
