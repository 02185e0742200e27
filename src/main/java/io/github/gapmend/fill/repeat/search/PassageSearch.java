package io.github.gapmend.fill.repeat.search;

import io.github.gapmend.fill.Span;
import java.util.ArrayList;
import java.util.List;

/** Slides the surroundings of a gap along the search features, and finds the places where they fit best. */
public final class PassageSearch {
    // The surroundings are laid on the columns twice, half a hop apart, which halves the step at little cost.
    private static final int PHASES = 2;
    private static final int STEP_TICKS = SearchFeatures.HOP_TICKS / PHASES;
    // Matches less than a column apart are the same match.
    private static final int APART_STEPS = SearchFeatures.COLUMN_TICKS / STEP_TICKS;
    // A level 6 dB off adds 0.03 to the mismatch: the gain can be put right, but it hints at another passage.
    private static final double LEVEL_COST = 0.5;
    // What cannot be compared, because it is lost or off the timeline, counts as a middling match.
    private static final double UNKNOWN_MISMATCH = 0.15;

    private final Timeline timeline;
    private final SearchFeatures features;
    private final Span gap;
    private final int columns;
    // These hold 0 for a column that is not intact. Each feature is a row, so that loops along time vectorise.
    private final float[][] rows;
    private final float[] energies;
    private final float[] intact;

    public PassageSearch(Timeline timeline, SearchFeatures features) {
        this.timeline = timeline;
        this.features = features;
        gap = timeline.context().gap();
        columns = features.ticks() / SearchFeatures.HOP_TICKS;
        rows = new float[SearchFeatures.FEATURES][columns];
        energies = new float[columns];
        intact = new float[columns];
        float[] values = new float[SearchFeatures.FEATURES];
        for (int column = 0; column < columns; column++) {
            if (features.isIntact(column * SearchFeatures.HOP_TICKS)) {
                store(features.describe(column * SearchFeatures.HOP_TICKS, values), column);
            }
        }
    }

    private void store(float[] values, int column) {
        for (int feature = 0; feature < values.length; feature++) {
            rows[feature][column] = values[feature];
        }
        energies[column] = energyOf(values);
        intact[column] = 1;
    }

    /** Returns up to {@code most} matches whose chanceRatio is below {@code mostChanceRatio}, the best first. */
    public List<Match> best(int most, double mostChanceRatio, int contextFrames) {
        int anchorTick = features.tickOf(gap.start());
        double[] mismatches = new double[columns * PHASES];
        double chance = 0;
        for (int phase = 0; phase < PHASES; phase++) {
            Query query =
                    new Query(features, gap, anchorTick - phase * STEP_TICKS, contextFrames / features.tickFrames());
            chance += query.chanceMismatch() / PHASES;
            Sums sums = new Sums();
            for (Query.Part part : query.parts()) {
                sums.add(part);
            }
            for (int column = 0; column < columns; column++) {
                mismatches[column * PHASES + phase] = sums.mismatch(column);
            }
        }
        List<Match> matches = new ArrayList<>();
        for (int step = 1; step < mismatches.length - 1; step++) {
            if (mismatches[step] < mostChanceRatio * chance && isLeastAround(mismatches, step)) {
                int ticks = (int) Math.round((step + vertexOffset(mismatches, step)) * STEP_TICKS) - anchorTick;
                int shiftFrames = ticks * features.tickFrames();
                if (timeline.holdsPassage(shiftFrames)) {
                    matches.add(new Match(shiftFrames, mismatches[step], mismatches[step] / chance));
                }
            }
        }
        matches.sort(null);
        return matches.subList(0, Math.min(most, matches.size()));
    }

    private static boolean isLeastAround(double[] values, int index) {
        for (int i = Math.max(0, index - APART_STEPS); i <= Math.min(values.length - 1, index + APART_STEPS); i++) {
            if (i < index ? values[i] <= values[index] : values[i] < values[index]) {
                return false;
            }
        }
        return true;
    }

    /** Returns how far from a minimum lies that of the parabola through it and its neighbours. */
    private static double vertexOffset(double[] values, int index) {
        double fall = values[index - 1] - values[index];
        double rise = values[index + 1] - values[index];
        return 0.5 * (fall - rise) / (fall + rise);
    }

    private static float energyOf(float[] values) {
        float energy = 0;
        for (float feature : values) {
            energy += feature * feature;
        }
        return energy;
    }

    // Three rows a pass take half the time while the code is not yet optimised, as in the first gap.
    private void addThreeRows(float[] sums, float[] gains, int first) {
        float gain0 = gains[first];
        float gain1 = gains[first + 1];
        float gain2 = gains[first + 2];
        float[] row0 = rows[first];
        float[] row1 = rows[first + 1];
        float[] row2 = rows[first + 2];
        for (int i = 0; i < sums.length; i++) {
            sums[i] += gain0 * row0[i] + gain1 * row1[i] + gain2 * row2[i];
        }
    }

    /** Weighted sums over a query, for each column that its anchor may be laid on. */
    private final class Sums {
        private final float[] cross = new float[columns];
        private final float[] theirs = new float[columns];
        private final float[] ours = new float[columns];
        private double oursInAll;

        void add(Query.Part part) {
            float[] products = new float[columns];
            for (int feature = 0; feature < SearchFeatures.FEATURES; feature += 3) {
                addThreeRows(products, part.features(), feature);
            }
            float energy = part.weight() * energyOf(part.features());
            oursInAll += energy;
            int hops = part.hops();
            for (int column = Math.max(0, -hops); column < Math.min(columns, columns - hops); column++) {
                cross[column] += part.weight() * products[column + hops];
                theirs[column] += part.weight() * energies[column + hops];
                ours[column] += energy * intact[column + hops];
            }
        }

        double mismatch(int column) {
            double product = (double) ours[column] * theirs[column];
            if (!(product > 0)) {
                return 1;
            }
            double shape = 1 - (double) cross[column] * cross[column] / product;
            double level = 1 - 2 * Math.sqrt(product) / (ours[column] + theirs[column]);
            return Math.max(0, shape + LEVEL_COST * level + UNKNOWN_MISMATCH * (1 - ours[column] / oursInAll));
        }
    }
}
