package io.github.gapmend.fill.sinusoidal.predict;

import io.github.gapmend.fill.sinusoidal.analysis.Track;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.ToDoubleBiFunction;

/** Two predicted tracks, one from each side, taken to be one partial. */
public record TrackPair(PredictedTrack before, PredictedTrack after, double distance) {
    /** Links the nearest pairs first, each track at most once. An infinite distance forbids a pair. */
    public static List<TrackPair> nearestFirst(
            List<PredictedTrack> before,
            List<PredictedTrack> after,
            ToDoubleBiFunction<PredictedTrack, PredictedTrack> distances) {
        List<TrackPair> candidates = new ArrayList<>();
        for (PredictedTrack first : before) {
            addCandidates(first, after, distances, candidates);
        }
        candidates.sort((a, b) -> Double.compare(a.distance, b.distance));
        Set<Track> used = new HashSet<>();
        List<TrackPair> links = new ArrayList<>();
        for (TrackPair link : candidates) {
            if (!used.contains(link.before.track()) && used.add(link.after.track())) {
                used.add(link.before.track());
                links.add(link);
            }
        }
        return links;
    }

    private static void addCandidates(
            PredictedTrack first,
            List<PredictedTrack> after,
            ToDoubleBiFunction<PredictedTrack, PredictedTrack> distances,
            List<TrackPair> found) {
        for (PredictedTrack second : after) {
            double distance = distances.applyAsDouble(first, second);
            if (distance < Double.POSITIVE_INFINITY) {
                found.add(new TrackPair(first, second, distance));
            }
        }
    }

    public static Set<Track> tracksOf(List<TrackPair> links) {
        Set<Track> tracks = new HashSet<>();
        for (TrackPair link : links) {
            tracks.add(link.before.track());
            tracks.add(link.after.track());
        }
        return tracks;
    }
}
