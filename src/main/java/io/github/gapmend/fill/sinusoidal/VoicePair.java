package io.github.gapmend.fill.sinusoidal;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Links the harmonics of a voice that moves in the gap, each to itself rather than to its nearest neighbour. */
final class VoicePair {
    // The interval crossed may differ by this share from what the two slopes lead one to expect.
    private static final double SLOPE_TOLERANCE = 0.35;
    // A sixth of a semitone, as a logarithm.
    private static final double HARMONIC_TOLERANCE = 0.01;
    // A held note strays by up to half a semitone, and by what its vibrato covers in this time.
    private static final double HELD_TOLERANCE = 0.03;
    private static final double HELD_DRIFT_SECONDS = 0.01;
    // The strongest few on each side nearly always include one harmonic that both have.
    private static final int TRIED_HARMONICS = 5;
    // Unrelated notes seldom agree this well.
    private static final double LEAST_AGREEMENT = 0.6;

    private final Voice first;
    private final Voice second;
    private final List<Forecast> before;
    private final List<Forecast> after;
    private List<Link> best = List.of();
    private double bestAgreement = LEAST_AGREEMENT;

    private VoicePair(Voice first, Voice second, List<Forecast> before, List<Forecast> after) {
        this.first = first;
        this.second = second;
        this.before = members(first, before);
        this.after = members(second, after);
    }

    /** Returns the links of a voice that slides through the gap or is held through it, or none. */
    static List<Link> links(List<Forecast> before, List<Forecast> after, Grid grid) {
        List<Link> links = glissando(before, after, grid);
        return links.isEmpty() && !before.isEmpty() && !after.isEmpty() ? held(before, after) : links;
    }

    /** Both sides must show the slide: one side's may well end in the gap. */
    private static List<Link> glissando(List<Forecast> before, List<Forecast> after, Grid grid) {
        Voice first = sliding(before);
        Voice second = sliding(after);
        // Time runs backwards on the far side, so the same slide has the opposite sign there.
        if (first == null || second == null || first.slide() * second.slide() > 0) {
            return List.of();
        }
        VoicePair pair = new VoicePair(first, second, before, after);
        double seconds = grid.seconds()
                + first.timing().setbackSeconds()
                + second.timing().setbackSeconds();
        double expected = 0.5 * (first.slide() - second.slide());
        for (Forecast from : Tracker.first(TRIED_HARMONICS, pair.before)) {
            for (Forecast to : Tracker.first(TRIED_HARMONICS, pair.after)) {
                double slide = Math.log(second.frequencyHz(to.track()) / first.frequencyHz(from.track())) / seconds;
                if (Math.abs(slide - expected) < SLOPE_TOLERANCE * Math.abs(expected)) {
                    pair.trySlide(slide, grid);
                }
            }
        }
        return pair.best;
    }

    /** The voice must lead on both sides, at nearly one pitch. */
    private static List<Link> held(List<Forecast> before, List<Forecast> after) {
        Voice first = before.get(0).voice();
        Voice second = after.get(0).voice();
        if (first == null || second == null) {
            return List.of();
        }
        VoicePair pair = new VoicePair(first, second, before, after);
        double tolerance = HELD_TOLERANCE + HELD_DRIFT_SECONDS * (first.drift() + second.drift());
        for (Forecast from : Tracker.first(TRIED_HARMONICS, pair.before)) {
            for (Forecast to : Tracker.first(TRIED_HARMONICS, pair.after)) {
                double ratio = to.meanHz() / from.meanHz();
                if (Math.abs(ratio - 1) < tolerance) {
                    pair.tryRatio(ratio, pair.before, pair.after);
                }
            }
        }
        return pair.best;
    }

    private void trySlide(double slide, Grid grid) {
        tryRatio(1, slid(before, first, slide, grid), slid(after, second, -slide, grid));
    }

    /** Pairs the harmonics that lie this ratio apart, and keeps the links if they are the best so far. */
    private void tryRatio(double ratio, List<Forecast> from, List<Forecast> to) {
        List<Link> links = Link.nearestFirst(from, to, (a, b) -> {
            double miss = Math.abs(ratio * a.meanHz() / b.meanHz() - 1);
            return miss < HARMONIC_TOLERANCE ? miss : Double.POSITIVE_INFINITY;
        });
        double agreement = agreement(links);
        if (agreement > bestAgreement) {
            best = links;
            bestAgreement = agreement;
        }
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
