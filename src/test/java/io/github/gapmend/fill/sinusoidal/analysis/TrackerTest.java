package io.github.gapmend.fill.sinusoidal.analysis;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.gapmend.dsp.lpc.Burg;
import io.github.gapmend.fill.GapSide;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Test;

class TrackerTest {
    private static final double RATE_HZ = 16_000;

    @Test
    void prediction_isThatOfTheGeneralBurgFit() {
        Random random = new Random(1);
        for (int length = 5; length <= 60; length += 11) {
            double[] series = random.doubles(length, -1, 1).toArray();
            double[] expected = Burg.fit(series, 0, length, length / 2).extrapolate(series, length, 10);

            assertArrayEquals(expected, Series.newest(Series.predict(series, 0, length / 2, 10), 10), 1e-6);
        }
    }

    @Test
    void secondPass_followsAVibratoThatTheFirstLost() {
        double[] x = new double[(int) RATE_HZ / 2];
        Arrays.setAll(x, i -> {
            double radians = 2 * Math.PI * i / RATE_HZ;
            return 0.3 * Math.sin(500 * radians) + 0.1 * Math.sin(2000 * radians + 8 * Math.sin(6 * radians));
        });
        Spectrogram spectrogram = new ExtendedSide(new GapSide(new double[][] {x}), RATE_HZ).spectrogram(512, 128);
        List<Peak> seeds = spectrogram.spectrum(0).strongestPeaks(2);
        List<Track> tracks = Tracker.follow(spectrogram, seeds, spectrogram.count(), Tracker.nearestWithin(0.1));
        assertTrue(tracks.get(1).length() < 6);

        Tracker.followBriefAgain(spectrogram, tracks, 6, new PredictionRule());

        assertEquals(spectrogram.count(), tracks.get(0).length());
        assertEquals(spectrogram.count(), tracks.get(1).length());
        assertEquals(2048, StatUtils.max(tracks.get(1).frequenciesHz()), 5);
    }
}
