package io.github.gapmend.model;

import java.io.InputStream;
import javax.sound.sampled.AudioFormat;
import javax.sound.sampled.AudioInputStream;

/** Audio with its gaps filled, in the format and length of its source. Programs get one from {@code Gapmend.wrap}. */
public abstract class RepairedStream extends AudioInputStream {
    /** For Gapmend's own subclasses, which override every read. */
    protected RepairedStream(AudioFormat format, long frameLength) {
        super(InputStream.nullInputStream(), format, frameLength);
    }

    /**
     * Marks a gap. Any thread may call this at any time, with markers in any order; those that overlap merge. Frame 0
     * is the first frame of this stream.
     */
    public abstract void markGap(Marker marker);
}
