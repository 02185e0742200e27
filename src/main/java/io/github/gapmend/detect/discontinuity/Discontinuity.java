package io.github.gapmend.detect.discontinuity;

/**
 * A frame that its past did not predict. At least half a side of audio lies before it, and a whole side after it.
 *
 * @param at its index in the audio
 * @param before the model of the side before it
 * @param overLastDb its error over the largest unexplained one of the last 23 to 46 ms
 * @param overRecentDb the same for the last half second
 * @param marginDb what the sensitivity adds to every threshold
 * @param nearStart whether sound began less than half a second ago, so that little is known of what is usual in it
 */
public record Discontinuity(
        Excerpt audio,
        int at,
        LocalModel before,
        double overLastDb,
        double overRecentDb,
        double marginDb,
        boolean nearStart) {
    // Short sounds, such as those of games, are full of edges that would be faults in a long one.
    private static final double NEAR_START_MARGIN_DB = 24;

    /** Returns the index at which the side before it starts. */
    public int sideStart() {
        return Math.max(0, at - audio.sideFrames());
    }

    /** Returns whether a measure of its prominence passes a threshold that was set for the middle of a recording. */
    public boolean exceeds(double measuredDb, double thresholdDb) {
        return measuredDb > thresholdDb + marginDb + (nearStart ? NEAR_START_MARGIN_DB : 0);
    }

    /** Returns the level of the sound from {@code index} on over that before the discontinuity. */
    public double levelChangeDb(int index) {
        int frames = audio.sideFrames() / 4;
        return Excerpt.decibels(audio.power(index, index + frames) / audio.power(at - frames, at));
    }
}
