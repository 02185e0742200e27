package io.github.gapmend.fill.sinusoidal;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.ToDoubleBiFunction;

/** Two forecasts taken to be one partial. */
record Link(Forecast before, Forecast after, double distance) {
    /** Links the nearest pairs first, each forecast at most once. An infinite distance forbids a pair. */
    static List<Link> nearestFirst(
            List<Forecast> before, List<Forecast> after, ToDoubleBiFunction<Forecast, Forecast> distances) {
        List<Link> candidates = new ArrayList<>();
        for (Forecast first : before) {
            addCandidates(first, after, distances, candidates);
        }
        candidates.sort((a, b) -> Double.compare(a.distance, b.distance));
        Set<Track> used = new HashSet<>();
        List<Link> links = new ArrayList<>();
        for (Link link : candidates) {
            if (!used.contains(link.before.track()) && used.add(link.after.track())) {
                used.add(link.before.track());
                links.add(link);
            }
        }
        return links;
    }

    private static void addCandidates(
            Forecast first, List<Forecast> after, ToDoubleBiFunction<Forecast, Forecast> distances, List<Link> found) {
        for (Forecast second : after) {
            double distance = distances.applyAsDouble(first, second);
            if (distance < Double.POSITIVE_INFINITY) {
                found.add(new Link(first, second, distance));
            }
        }
    }

    static Set<Track> tracksOf(List<Link> links) {
        Set<Track> tracks = new HashSet<>();
        for (Link link : links) {
            tracks.add(link.before.track());
            tracks.add(link.after.track());
        }
        return tracks;
    }
}
