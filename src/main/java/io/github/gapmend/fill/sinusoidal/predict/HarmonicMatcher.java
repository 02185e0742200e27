package io.github.gapmend.fill.sinusoidal.predict;

import io.github.gapmend.fill.sinusoidal.analysis.HarmonicGroup;
import io.github.gapmend.fill.sinusoidal.analysis.Tracker;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Links the harmonics of a group that moves in the gap, each to itself rather than to its nearest neighbour. */
public final class HarmonicMatcher {
    // The interval crossed may differ by this share from what the two slopes lead one to expect.
    private static final double SLOPE_TOLERANCE = 0.35;
    // A sixth of a semitone, as a logarithm.
    private static final double HARMONIC_TOLERANCE = 0.01;
    // A held note strays by up to half a semitone, and by what its vibrato covers in this time.
    private static final double HELD_TOLERANCE = 0.03;
    private static final double HELD_VIBRATO_SECONDS = 0.01;
    // The strongest few on each side nearly always include one harmonic that both have.
    private static final int TRIED_HARMONICS = 5;
    // Unrelated notes seldom agree this well.
    private static final double LEAST_AGREEMENT = 0.6;

    private final HarmonicGroup first;
    private final HarmonicGroup second;
    private final List<PredictedTrack> before;
    private final List<PredictedTrack> after;
    private List<TrackPair> best = List.of();
    private double bestAgreement = LEAST_AGREEMENT;

    private HarmonicMatcher(
            HarmonicGroup first, HarmonicGroup second, List<PredictedTrack> before, List<PredictedTrack> after) {
        this.first = first;
        this.second = second;
        this.before = members(first, before);
        this.after = members(second, after);
    }

    /** Returns the links of a group that glides through the gap or is held through it, or none. */
    public static List<TrackPair> links(List<PredictedTrack> before, List<PredictedTrack> after, TimeGrid grid) {
        List<TrackPair> links = glidingLinks(before, after, grid);
        return links.isEmpty() && !before.isEmpty() && !after.isEmpty() ? heldLinks(before, after) : links;
    }

    /** Both sides must show the glissando: one side's may well end in the gap. */
    private static List<TrackPair> glidingLinks(
            List<PredictedTrack> before, List<PredictedTrack> after, TimeGrid grid) {
        HarmonicGroup first = gliding(before);
        HarmonicGroup second = gliding(after);
        // Time runs backwards on the far side, so the same glissando has the opposite sign there.
        if (first == null || second == null || first.glissando() * second.glissando() > 0) {
            return List.of();
        }
        HarmonicMatcher pair = new HarmonicMatcher(first, second, before, after);
        double seconds =
                grid.seconds() + first.scale().setbackSeconds() + second.scale().setbackSeconds();
        double expected = 0.5 * (first.glissando() - second.glissando());
        for (PredictedTrack from : Tracker.first(TRIED_HARMONICS, pair.before)) {
            for (PredictedTrack to : Tracker.first(TRIED_HARMONICS, pair.after)) {
                double glissando = Math.log(second.frequencyHz(to.track()) / first.frequencyHz(from.track())) / seconds;
                if (Math.abs(glissando - expected) < SLOPE_TOLERANCE * Math.abs(expected)) {
                    pair.tryGlissando(glissando, grid);
                }
            }
        }
        return pair.best;
    }

    /** The group must lead on both sides, at nearly one pitch. */
    private static List<TrackPair> heldLinks(List<PredictedTrack> before, List<PredictedTrack> after) {
        HarmonicGroup first = before.get(0).group();
        HarmonicGroup second = after.get(0).group();
        if (first == null || second == null) {
            return List.of();
        }
        HarmonicMatcher pair = new HarmonicMatcher(first, second, before, after);
        double tolerance = HELD_TOLERANCE + HELD_VIBRATO_SECONDS * (first.pitchRate() + second.pitchRate());
        for (PredictedTrack from : Tracker.first(TRIED_HARMONICS, pair.before)) {
            for (PredictedTrack to : Tracker.first(TRIED_HARMONICS, pair.after)) {
                double ratio = to.meanHz() / from.meanHz();
                if (Math.abs(ratio - 1) < tolerance) {
                    pair.tryRatio(ratio, pair.before, pair.after);
                }
            }
        }
        return pair.best;
    }

    private void tryGlissando(double glissando, TimeGrid grid) {
        tryRatio(1, withGlissando(before, first, glissando, grid), withGlissando(after, second, -glissando, grid));
    }

    /** Pairs the harmonics that lie this ratio apart, and keeps the links if they are the best so far. */
    private void tryRatio(double ratio, List<PredictedTrack> from, List<PredictedTrack> to) {
        List<TrackPair> links = TrackPair.nearestFirst(from, to, (a, b) -> {
            double miss = Math.abs(ratio * a.meanHz() / b.meanHz() - 1);
            return miss < HARMONIC_TOLERANCE ? miss : Double.POSITIVE_INFINITY;
        });
        double agreement = agreement(links);
        if (agreement > bestAgreement) {
            best = links;
            bestAgreement = agreement;
        }
    }

    private static List<PredictedTrack> withGlissando(
            List<PredictedTrack> members, HarmonicGroup group, double glissando, TimeGrid grid) {
        double[] contour = PitchPredictor.contour(group, glissando, grid);
        List<PredictedTrack> withGlissando = new ArrayList<>();
        for (PredictedTrack member : members) {
            withGlissando.add(member.following(group, contour));
        }
        return withGlissando;
    }

    /** Returns the correlation, from 0 to 1, of the two sides' amplitudes when they are paired thus. */
    private double agreement(List<TrackPair> links) {
        double sum = 0;
        for (TrackPair link : links) {
            sum += Math.sqrt(link.before().level() * link.after().level());
        }
        return sum / Math.sqrt(level(before) * level(after));
    }

    private static double level(List<PredictedTrack> predictions) {
        double sum = 0;
        for (PredictedTrack predicted : predictions) {
            sum += predicted.level();
        }
        return sum;
    }

    private static @Nullable HarmonicGroup gliding(List<PredictedTrack> predictions) {
        for (PredictedTrack predicted : predictions) {
            HarmonicGroup group = predicted.group();
            if (group != null && group.glissando() != 0) {
                return group;
            }
        }
        return null;
    }

    private static List<PredictedTrack> members(HarmonicGroup group, List<PredictedTrack> predictions) {
        List<PredictedTrack> members = new ArrayList<>();
        for (PredictedTrack predicted : predictions) {
            if (group.equals(predicted.group())) {
                members.add(predicted);
            }
        }
        return members;
    }
}
