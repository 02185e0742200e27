package io.github.gapmend.fill.repeat.search;

import io.github.gapmend.dsp.Vectors;
import io.github.gapmend.fill.Span;
import java.util.ArrayList;
import java.util.List;

/** The surroundings of a gap as columns of search features, weighted by how near they are. */
final class Query {
    // The weight falls to 1/e over this share of the context: the nearest audio predicts the gap best.
    private static final double DECAY_SHARE = 0.3;
    // Further out, where they weigh less, one column stands for two and then for four.
    private static final int HOPS_PER_STRIDE = 4;
    private static final int LONGEST_STRIDE = 4;

    // Unrelated syllables and notes seldom match better than this. Unpitched sound has no words or notes to get wrong,
    // and two strokes on one drum differ more.
    private static final double PITCHED_CHANCE_MISMATCH = 0.25;
    private static final double UNPITCHED_CHANCE_MISMATCH = 0.6;
    // Noise has a peakiness of 0.07; a low voice, whose overtones are barely resolved, has 0.12 or more.
    private static final double UNPITCHED_PEAKINESS = 0.08;
    private static final double PITCHED_PEAKINESS = 0.11;
    // Peaks are sought above the bass drum, in groups of bins 260 Hz wide.
    private static final int FIRST_PITCH_BIN = 7;
    private static final int GROUP_BINS = 12;

    /** A column that lies {@code hops} after the anchor. */
    record Part(int hops, float[] features, float weight) {}

    private final List<Part> parts = new ArrayList<>();
    private final double coverage;

    /** Takes the intact columns that are whole hops from {@code anchorTick}, up to {@code contextTicks} from the gap. */
    Query(SearchFeatures features, Span gap, int anchorTick, int contextTicks) {
        int gapFrom = features.tickOf(gap.start());
        int gapTo = features.tickOf(gap.end());
        double wanted = 0;
        double found = 0;
        int lastHops = (gapTo - anchorTick + contextTicks) / SearchFeatures.HOP_TICKS - 2;
        for (int hops = -contextTicks / SearchFeatures.HOP_TICKS; hops <= lastHops; hops++) {
            int tick = anchorTick + hops * SearchFeatures.HOP_TICKS;
            int distanceTicks = Math.max(gapFrom - tick - SearchFeatures.COLUMN_TICKS, tick - gapTo - 1);
            int hopsAway = distanceTicks / SearchFeatures.HOP_TICKS;
            int stride = Math.min(LONGEST_STRIDE, Integer.highestOneBit(1 + hopsAway / HOPS_PER_STRIDE));
            if (distanceTicks >= 0 && hopsAway % stride == 0) {
                float weight = stride * (float) Math.exp(-distanceTicks / (DECAY_SHARE * contextTicks));
                wanted += weight;
                if (features.isIntact(tick)) {
                    found += weight;
                    parts.add(new Part(hops, features.describe(tick, new float[SearchFeatures.FEATURES]), weight));
                }
            }
        }
        coverage = found > 0 ? found / wanted : 0;
    }

    List<Part> parts() {
        return parts;
    }

    /** Returns the mismatch at which a match may be mere chance. The less context there is, the sooner it may. */
    double chanceMismatch() {
        double pitched = Vectors.ramp(peakiness(), UNPITCHED_PEAKINESS, PITCHED_PEAKINESS);
        return coverage * (pitched * PITCHED_CHANCE_MISMATCH + (1 - pitched) * UNPITCHED_CHANCE_MISMATCH);
    }

    /** Returns the variance among neighbouring bins as a share of their mean square. */
    private double peakiness() {
        double variance = 0;
        double energy = 0;
        for (Part part : parts) {
            for (int first = FIRST_PITCH_BIN; first + GROUP_BINS <= SearchFeatures.BINS; first += GROUP_BINS) {
                double sum = 0;
                double squares = 0;
                for (int bin = first; bin < first + GROUP_BINS; bin++) {
                    sum += part.features()[bin];
                    squares += part.features()[bin] * part.features()[bin];
                }
                variance += squares - sum * sum / GROUP_BINS;
                energy += squares;
            }
        }
        return energy > 0 ? variance / energy : 1;
    }
}
