package io.github.gapmend.fill.sinusoidal.analysis;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Follows the peaks next to the gap outwards. Partials that do not reach the gap are never needed. */
public final class Tracker {
    private Tracker() {}

    /** Chooses a track's next peak. Tracks are served in order of strength, and no two get the same peak. */
    public interface Rule {
        @Nullable
        Peak next(Track track, Spectrum spectrum, boolean[] taken);
    }

    public static <T> List<T> first(int count, List<T> list) {
        return list.subList(0, Math.min(count, list.size()));
    }

    /** Returns a track for each seed, of at most {@code mostPeaks} peaks. */
    public static List<Track> follow(Spectrogram spectrogram, List<Peak> seeds, int mostPeaks, Rule rule) {
        List<Track> tracks = new ArrayList<>();
        for (Peak seed : seeds) {
            tracks.add(new Track(seed, PartialState.of(seed, spectrogram.spectrum(0)), spectrogram.scale()));
        }
        List<Track> alive = tracks;
        for (int index = 1; index < Math.min(mostPeaks, spectrogram.count()) && !alive.isEmpty(); index++) {
            alive = extend(alive, spectrogram.spectrum(index), rule);
        }
        return tracks;
    }

    /** Returns the tracks that go on in a spectrum. */
    private static List<Track> extend(List<Track> tracks, Spectrum spectrum, Rule rule) {
        boolean[] taken = new boolean[spectrum.bins()];
        List<Track> extended = new ArrayList<>();
        for (Track track : tracks) {
            Peak next = rule.next(track, spectrum, taken);
            if (next != null) {
                taken[next.bin()] = true;
                track.extend(next);
                extended.add(track);
            }
        }
        return extended;
    }

    public static Rule nearestWithin(double reachBins) {
        return (track, spectrum, taken) ->
                nearest(spectrum, taken, track.farthest().position(), reachBins);
    }

    /** Returns the free peak nearest to a position, if one lies within reach. Both are in bins. */
    public static @Nullable Peak nearest(Spectrum spectrum, boolean[] taken, double position, double reach) {
        int best = -1;
        double bestDistance = reach;
        for (int bin = (int) (position - reach); bin <= position + reach + 1; bin++) {
            if (spectrum.isPeak(bin) && !taken[bin]) {
                double distance = Math.abs(spectrum.position(bin) - position);
                if (distance < bestDistance) {
                    best = bin;
                    bestDistance = distance;
                }
            }
        }
        return best < 0 ? null : spectrum.peak(best);
    }
}
