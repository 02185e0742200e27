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
        follow(spectrogram, tracks, List.of(), mostPeaks, rule);
        return tracks;
    }

    /** A second pass: the tracks of fewer than {@code leastPeaks} start again, among the peaks that the others left. */
    public static void followBriefAgain(Spectrogram spectrogram, List<Track> tracks, int leastPeaks, Rule rule) {
        List<Track> kept = new ArrayList<>();
        List<Track> brief = new ArrayList<>();
        for (Track track : tracks) {
            if (track.length() < leastPeaks) {
                track.restart();
                brief.add(track);
            } else {
                kept.add(track);
            }
        }
        follow(spectrogram, brief, kept, spectrogram.count(), rule);
    }

    private static void follow(
            Spectrogram spectrogram, List<Track> tracks, List<Track> kept, int mostPeaks, Rule rule) {
        List<Track> alive = tracks;
        for (int index = 1; index < Math.min(mostPeaks, spectrogram.count()) && !alive.isEmpty(); index++) {
            alive = extend(alive, spectrogram.spectrum(index), takenBins(kept, index, spectrogram), rule);
        }
    }

    private static boolean[] takenBins(List<Track> tracks, int index, Spectrogram spectrogram) {
        boolean[] taken = new boolean[spectrogram.windowFrames() / 2];
        for (Track track : tracks) {
            if (index < track.length()) {
                taken[track.peak(index).bin()] = true;
            }
        }
        return taken;
    }

    /** Returns the tracks that go on in a spectrum. */
    private static List<Track> extend(List<Track> tracks, Spectrum spectrum, boolean[] taken, Rule rule) {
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
