package io.github.gapmend.fill.repeat;

/** A stretch of intact audio that could stand in for a gap, with the evidence for it. */
final class Passage {
    // Even at one edge the far side keeps a say, which is the only say if the near side has no audio.
    private static final double FAR_SIDE_SHARE = 0.02;

    final int shiftFrames;
    final Match match;
    private final Likeness before;
    private final Likeness after;

    /**
     * Describes a passage.
     *
     * @param shiftFrames where it lies, counted from the gap
     * @param match how well its wider surroundings fit those of the gap
     * @param before how the moments just before it compare with those before the gap
     * @param after the same for the far side
     */
    Passage(int shiftFrames, Match match, Likeness before, Likeness after) {
        this.shiftFrames = shiftFrames;
        this.match = match;
        this.before = before;
        this.after = after;
    }

    /** Returns the likeness to expect a share of the way through the gap, where the nearer side counts for more. */
    Likeness likenessAt(double share) {
        return before.towards(after, FAR_SIDE_SHARE + (1 - 2 * FAR_SIDE_SHARE) * share);
    }
}
