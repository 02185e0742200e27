package io.github.gapmend.fill.sinusoidal;

import io.github.gapmend.fill.sinusoidal.Spectrogram.Timing;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Tells variable tracks from stable ones, and gathers the variable ones into harmonic groups. */
final class Voices {
    // A voice that none of the strongest tracks belongs to is too weak to follow.
    private static final int MOST_SEEDS = 8;
    private static final int MOST_VOICES = 3;
    // Less than half a cycle of vibrato says nothing of its course.
    private static final double SHORTEST_SECONDS = 0.08;
    // A track is variable when it strays by this many of the context's usual steps.
    private static final double VARIABLE_STEPS = 0.5;
    // A member has at most this share of its movement left once the group's is taken away.
    private static final double UNEXPLAINED = 0.7;
    // Beating partials wobble alone; a track needs company, or this share of the sound, to count as a voice.
    private static final double LONE_SHARE = 0.7;
    private static final double GROUP_SHARE = 0.3;
    // A new note is reached by a step this many times the usual one, and faster than a semitone in 120 ms.
    private static final double LEAP_STEPS = 4;
    private static final double LEAP_A_SECOND = 0.5;

    private Voices() {}

    /** Returns the voices among tracks that are given strongest first. Tracks in none of them are stable. */
    static List<Voice> among(List<Track> tracks) {
        Steadiness steadiness = Steadiness.of(tracks);
        List<Voice> voices = new ArrayList<>();
        List<Track> free = new ArrayList<>(tracks);
        double total = amplitude(tracks);
        for (Track seed : Tracker.first(MOST_SEEDS, tracks)) {
            if (voices.size() < MOST_VOICES && free.contains(seed) && isVariable(seed, steadiness)) {
                double[] pitch = commonPitch(followers(commonPitch(List.of(seed)), free, false));
                List<Track> sure = followers(pitch, free, false);
                double share = amplitude(sure) / total;
                if (share > (sure.size() > 1 ? GROUP_SHARE : LONE_SHARE)) {
                    pitch = sinceLastLeap(commonPitch(sure), seed.timing());
                    List<Track> members = followers(pitch, free, share > 0.5);
                    if (free.removeAll(members)) {
                        voices.add(new Voice(members, pitch, share > 0.5));
                    }
                }
            }
        }
        return voices;
    }

    /** Returns the part of a pitch that belongs to the present note. */
    private static double[] sinceLastLeap(double[] pitch, Timing timing) {
        double[] steps = Series.magnitudes(Series.steps(pitch));
        double usual = Series.median(Series.newest(steps, timing.hopsIn(Voice.CYCLE_SECONDS)));
        double limit = LEAP_STEPS * usual + LEAP_A_SECOND * timing.hopSeconds();
        int from = Math.max(0, steps.length - 2);
        while (from > 0 && steps[from - 1] < limit) {
            from--;
        }
        return Arrays.copyOfRange(pitch, from, pitch.length);
    }

    private static boolean isVariable(Track track, Steadiness steadiness) {
        double[] hz = track.frequenciesHz();
        double strayErb = Series.deviation(hz) / Steadiness.bandwidthHz(Series.mean(hz));
        return track.length() > 2
                && track.seconds() >= SHORTEST_SECONDS
                && strayErb > VARIABLE_STEPS * steadiness.stepErb();
    }

    private static double amplitude(List<Track> tracks) {
        double sum = 0;
        for (Track track : tracks) {
            sum += track.peak(0).amplitude();
        }
        return sum;
    }

    /** A voice that is most of the sound also takes the tracks that do not clearly go their own way. */
    private static List<Track> followers(double[] pitch, List<Track> tracks, boolean dominant) {
        List<Track> followers = new ArrayList<>();
        for (Track track : tracks) {
            double[] own = Series.newest(track.logFrequencies(), pitch.length);
            double alone = Series.deviation(own);
            double together = Series.deviation(Series.minusNewest(own, pitch));
            if (dominant ? together <= alone / UNEXPLAINED : own.length > 2 && together < UNEXPLAINED * alone) {
                followers.add(track);
            }
        }
        return followers;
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
