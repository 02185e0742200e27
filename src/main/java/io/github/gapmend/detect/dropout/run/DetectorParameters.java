package io.github.gapmend.detect.dropout.run;

import io.github.gapmend.pcm.SampleFormat;

/** The lengths and levels that all parts of the dropout detector share for one stream. */
public final class DetectorParameters {
    /** Finer steps than those of 16 bits resolve nothing that matters here, and float audio is often made of them. */
    private static final double FINEST_STEP = 0x1p-15;

    public final double rateHz;
    /** The quantisation step: the smallest change of a sample that counts. */
    public final double step;
    /** The largest magnitude that is digital silence. */
    public final double silenceLevel;
    /** A codec's ringing spoils the sound for about this long beside a cut; a fill that starts nearer clicks. */
    public final int smearFrames;
    /** Shorter runs are heard as clicks, and nobody writes them as rests. */
    public final int shortestRestFrames;
    /** Levels are taken over about a period of a low voice. */
    public final int levelFrames;
    /** The sound on each side of a run is analysed over two periods of a bass note. */
    public final int sideFrames;
    /** The timbres of the two sides are compared over about a syllable. */
    public final int timbreFrames;
    /** One second, and a margin for a length that was rounded or smeared. */
    public final int longestRunFrames;

    public DetectorParameters(SampleFormat format) {
        rateHz = format.rateHz();
        step = Math.max(format.step(), FINEST_STEP);
        silenceLevel = format.silenceLevel();
        smearFrames = frames(0.003);
        shortestRestFrames = Math.max(8, frames(0.005));
        levelFrames = Math.max(16, frames(0.01));
        sideFrames = 4 * levelFrames;
        timbreFrames = 5 * sideFrames;
        longestRunFrames = frames(1.05);
    }

    /** Returns the number of frames nearest to a duration, but at least one. */
    public int frames(double seconds) {
        return (int) Math.max(1, Math.round(seconds * rateHz));
    }
}
