package io.github.gapmend.fill;

/**
 * The fillers of one stream.
 *
 * @param twoSided for a gap whose far side has come
 * @param causal for a gap that is too long, or whose far side comes too late
 */
public record FillPlan(Filler twoSided, CausalFiller causal) {
    /** Returns whether no gap needs to wait for its far side. */
    public boolean isCausal() {
        return twoSided instanceof CausalFiller;
    }
}
