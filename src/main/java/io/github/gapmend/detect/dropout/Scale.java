package io.github.gapmend.detect.dropout;

import io.github.gapmend.pcm.SampleFormat;

/** The lengths, in frames, and the levels that all parts of the detector share for one stream. */
final class Scale {
    /** Finer steps than those of 16 bits resolve nothing that matters here, and float audio is often made of them. */
    private static final double FINEST_GRAIN = 1.0 / 32768;

    final double rateHz;
    /** The smallest change of a sample that counts. */
    final double grain;
    /** The largest magnitude that is digital silence. */
    final double silenceLevel;
    /** Levels are taken over cells so short that a dropout of 0.4 ms holds a whole one. */
    final int cellFrames;
    /** A run this old shows its floor, so its first edge can be examined. */
    final int settlingFrames;
    /** Shorter runs are heard as clicks, and nobody writes them as rests. */
    final int shortestRestFrames;
    /** The sound on each side of a run is measured over about a period of a low voice. */
    final int sideFrames;
    /** Two periods of a bass note, for telling what kind of sound a side holds. */
    final int timbreFrames;
    /** One second, and a margin for a length that was rounded or smeared. */
    final int longestRunFrames;

    Scale(SampleFormat signal) {
        rateHz = signal.rateHz();
        grain = Math.max(signal.step(), FINEST_GRAIN);
        silenceLevel = signal.silenceLevel();
        cellFrames = Math.max(4, frames(0.00018));
        settlingFrames = Math.max(3 * cellFrames, frames(0.003));
        shortestRestFrames = Math.max(settlingFrames, frames(0.005));
        sideFrames = Math.max(16, frames(0.01));
        timbreFrames = 4 * sideFrames;
        longestRunFrames = frames(1.05);
    }

    /** Returns the number of frames nearest to a duration, but at least one. */
    int frames(double seconds) {
        return (int) Math.max(1, Math.round(seconds * rateHz));
    }
}
