package io.github.gapmend.fill;

/** The audio before a {@link GapContext}, decoded only when asked for. It ends where the context begins. */
public interface History {
    History NONE = of(new double[0][], 0);

    int frames();

    /** Copies {@code count} frames of one of the context's channels; {@code from} counts from the oldest frame. */
    void read(int channel, int from, double[] into, int offset, int count);

    /** Returns how many frames before {@code end} hold no earlier fill. {@code end} may lie in the context. */
    default int intactFramesBefore(int end) {
        return end;
    }

    /** Returns the first {@code frames} of each channel. */
    static History of(double[][] samples, int frames) {
        return new History() {
            @Override
            public int frames() {
                return frames;
            }

            @Override
            public void read(int channel, int from, double[] into, int offset, int count) {
                System.arraycopy(samples[channel], from, into, offset, count);
            }
        };
    }
}
