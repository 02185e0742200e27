package io.github.gapmend.fill.sinusoidal.analysis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.stat.StatUtils;

/** Tells variable tracks from stable ones, and gathers the variable ones into harmonic groups. */
public final class HarmonicGrouper {
    // A group that none of the strongest tracks belongs to is too weak to follow.
    private static final int MOST_SEEDS = 8;
    private static final int MOST_GROUPS = 3;
    // Less than half a cycle of vibrato is too little to predict from.
    private static final double SHORTEST_SECONDS = 0.08;
    // A track is variable when it strays by this many of the context's typical steps.
    private static final double VARIABLE_STEPS = 0.5;
    // A member has at most this share of its movement left once the group's is taken away.
    private static final double UNEXPLAINED = 0.7;
    // Beating partials wobble alone; a group needs this share of the sound, or the smaller with several tracks.
    private static final double SINGLE_TRACK_SHARE = 0.7;
    private static final double GROUP_SHARE = 0.3;
    // A new note is reached by a step this many times the typical one, and faster than a semitone in 120 ms.
    private static final double NOTE_CHANGE_STEPS = 4;
    private static final double NOTE_CHANGE_PER_SECOND = 0.5;

    private HarmonicGrouper() {}

    /** Returns the groups among tracks that are given strongest first. Tracks in none of them are stable. */
    public static List<HarmonicGroup> among(List<Track> tracks) {
        StepStatistics statistics = StepStatistics.of(tracks);
        List<HarmonicGroup> groups = new ArrayList<>();
        List<Track> free = new ArrayList<>(tracks);
        double total = amplitude(tracks);
        for (Track seed : Tracker.first(MOST_SEEDS, tracks)) {
            if (groups.size() < MOST_GROUPS && free.contains(seed) && isVariable(seed, statistics)) {
                double[] pitch = commonPitch(correlatedWith(commonPitch(List.of(seed)), free, false));
                List<Track> certain = correlatedWith(pitch, free, false);
                double share = amplitude(certain) / total;
                if (share > (certain.size() > 1 ? GROUP_SHARE : SINGLE_TRACK_SHARE)) {
                    pitch = sinceNoteChange(commonPitch(certain), seed.scale());
                    List<Track> members = correlatedWith(pitch, free, share > 0.5);
                    if (free.removeAll(members)) {
                        groups.add(new HarmonicGroup(members, pitch, share > 0.5));
                    }
                }
            }
        }
        return groups;
    }

    /** Returns the part of a pitch that belongs to the present note. */
    private static double[] sinceNoteChange(double[] pitch, SpectrogramScale scale) {
        double[] steps = Series.magnitudes(Series.differences(pitch));
        double typical = Series.median(Series.newest(steps, scale.hopsIn(HarmonicGroup.CYCLE_SECONDS)));
        double limit = NOTE_CHANGE_STEPS * typical + NOTE_CHANGE_PER_SECOND * scale.hopSeconds();
        int from = Math.max(0, steps.length - 2);
        while (from > 0 && steps[from - 1] < limit) {
            from--;
        }
        return Arrays.copyOfRange(pitch, from, pitch.length);
    }

    private static boolean isVariable(Track track, StepStatistics statistics) {
        double[] hz = track.frequenciesHz();
        double strayErb = Series.deviation(hz) / StepStatistics.bandwidthHz(StatUtils.mean(hz));
        return track.length() > 2
                && track.seconds() >= SHORTEST_SECONDS
                && strayErb > VARIABLE_STEPS * statistics.stepErb();
    }

    private static double amplitude(List<Track> tracks) {
        double sum = 0;
        for (Track track : tracks) {
            sum += track.peak(0).amplitude();
        }
        return sum;
    }

    /** A group that is most of the sound also takes the tracks that do not clearly move otherwise. */
    private static List<Track> correlatedWith(double[] pitch, List<Track> tracks, boolean dominant) {
        List<Track> correlatedWith = new ArrayList<>();
        for (Track track : tracks) {
            double[] own = Series.newest(track.logFrequencies(), pitch.length);
            double alone = Series.deviation(own);
            double together = Series.deviation(Series.minusNewest(own, pitch));
            if (dominant ? together <= alone / UNEXPLAINED : own.length > 2 && together < UNEXPLAINED * alone) {
                correlatedWith.add(track);
            }
        }
        return correlatedWith;
    }

    /** Sums the members' mean step, each weighted by how exactly it is measured. */
    private static double[] commonPitch(List<Track> members) {
        int length = 1;
        for (Track track : members) {
            length = Math.max(length, track.length());
        }
        double[] steps = new double[length];
        double[] weights = new double[length];
        for (Track track : members) {
            double[] own = track.logFrequencies();
            double weight = track.peak(0).amplitude() * track.peak(0).position();
            for (int i = 1; i < own.length; i++) {
                steps[i] += weight * (own[own.length - 1 - i] - own[own.length - i]);
                weights[i] += weight;
            }
        }
        double[] pitch = new double[length];
        for (int i = 1; i < length; i++) {
            pitch[length - 1 - i] = pitch[length - i] + steps[i] / weights[i];
        }
        return pitch;
    }
}
