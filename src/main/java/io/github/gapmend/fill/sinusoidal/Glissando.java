package io.github.gapmend.fill.sinusoidal;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Links the harmonics of a voice that slides through the gap, each to itself rather than to its nearest neighbour. */
final class Glissando {
    // The interval crossed may differ by this share from what the two slopes lead one to expect.
    private static final double SLOPE_TOLERANCE = 0.35;
    // A sixth of a semitone, as a logarithm.
    private static final double HARMONIC_TOLERANCE = 0.01;
    private static final double HELD = 0.03;
    private static final double HELD_DRIFT = 0.01;
    private static final int TRIED_HARMONICS = 5;
    private static final double LEAST_AGREEMENT = 0.6;

    private final Voice first;
    private final Voice second;
    private final List<Forecast> before;
    private final List<Forecast> after;

    private Glissando(Voice first, Voice second, List<Forecast> before, List<Forecast> after) {
        this.first = first;
        this.second = second;
        this.before = members(first, before);
        this.after = members(second, after);
    }

    /** Returns the links of a slide that both sides show, or none: one side's slide may well end in the gap. */
    static List<Link> links(List<Forecast> before, List<Forecast> after, Grid grid) {
        Voice first = sliding(before);
        Voice second = sliding(after);
        // Time runs backwards on the far side, so the same slide has the opposite sign there.
        if (first == null || second == null || first.slide() * second.slide() > 0) {
            return List.of();
        }
        return new Glissando(first, second, before, after).links(grid);
    }

    /** Returns the links of a voice that leads on both sides at nearly one pitch. */
    static List<Link> held(List<Forecast> before, List<Forecast> after) {
        if (before.isEmpty() || after.isEmpty()) {
            return List.of();
        }
        Voice first = before.get(0).voice();
        Voice second = after.get(0).voice();
        if (first == null || second == null) {
            return List.of();
        }
        Glissando pair = new Glissando(first, second, before, after);
        List<Link> best = List.of();
        double bestAgreement = LEAST_AGREEMENT;
        for (Forecast from : Tracker.first(TRIED_HARMONICS, pair.before)) {
            for (Forecast to : Tracker.first(TRIED_HARMONICS, pair.after)) {
                double ratio = to.meanHz() / from.meanHz();
                if (Math.abs(ratio - 1) < HELD + HELD_DRIFT * (first.drift() + second.drift())) {
                    List<Link> links = Link.nearestFirst(pair.before, pair.after, (a, b) -> {
                        double miss = Math.abs(ratio * a.meanHz() / b.meanHz() - 1);
                        return miss < HARMONIC_TOLERANCE ? miss : Double.POSITIVE_INFINITY;
                    });
                    if (pair.agreement(links) > bestAgreement) {
                        best = links;
                        bestAgreement = pair.agreement(links);
                    }
                }
            }
        }
        return best;
    }

    private List<Link> links(Grid grid) {
        double seconds = grid.seconds() + 2 * first.timing().setbackSeconds();
        double expected = 0.5 * (first.slide() - second.slide()) * seconds;
        double bestInterval = Double.NaN;
        double bestAgreement = LEAST_AGREEMENT;
        for (Forecast from : Tracker.first(TRIED_HARMONICS, before)) {
            for (Forecast to : Tracker.first(TRIED_HARMONICS, after)) {
                double interval = Math.log(second.frequencyHz(to.track()) / first.frequencyHz(from.track()));
                if (Math.abs(interval - expected) < SLOPE_TOLERANCE * Math.abs(expected)) {
                    double agreement = agreement(links(interval, seconds, grid));
                    if (agreement > bestAgreement) {
                        bestInterval = interval;
                        bestAgreement = agreement;
                    }
                }
            }
        }
        return Double.isNaN(bestInterval) ? List.of() : links(bestInterval, seconds, grid);
    }

    private List<Link> links(double interval, double seconds, Grid grid) {
        return Link.nearestFirst(
                slid(before, first, interval / seconds, grid),
                slid(after, second, -interval / seconds, grid),
                (a, b) -> {
                    double miss = Math.abs(a.meanHz() / b.meanHz() - 1);
                    return miss < HARMONIC_TOLERANCE ? miss : Double.POSITIVE_INFINITY;
                });
    }

    private static List<Forecast> slid(List<Forecast> members, Voice voice, double slide, Grid grid) {
        double[] course = voice.slidingCourse(slide, grid);
        List<Forecast> slid = new ArrayList<>();
        for (Forecast member : members) {
            slid.add(member.following(voice, course));
        }
        return slid;
    }

    /** Returns the correlation, from 0 to 1, of the two sides' amplitudes when they are paired thus. */
    private double agreement(List<Link> links) {
        double sum = 0;
        for (Link link : links) {
            sum += Math.sqrt(link.before().level() * link.after().level());
        }
        return sum / Math.sqrt(level(before) * level(after));
    }

    private static double level(List<Forecast> forecasts) {
        double sum = 0;
        for (Forecast forecast : forecasts) {
            sum += forecast.level();
        }
        return sum;
    }

    private static @Nullable Voice sliding(List<Forecast> forecasts) {
        for (Forecast forecast : forecasts) {
            Voice voice = forecast.voice();
            if (voice != null && voice.slide() != 0) {
                return voice;
            }
        }
        return null;
    }

    private static List<Forecast> members(Voice voice, List<Forecast> forecasts) {
        List<Forecast> members = new ArrayList<>();
        for (Forecast forecast : forecasts) {
            if (voice.equals(forecast.voice())) {
                members.add(forecast);
            }
        }
        return members;
    }
}
