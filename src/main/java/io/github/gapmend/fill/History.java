package io.github.gapmend.fill;

/** The audio before a {@link GapContext}, decoded only when asked for. It ends where the context begins. */
public interface History {
    History NONE = new History() {
        @Override
        public int frames() {
            return 0;
        }

        @Override
        public void read(int channel, int from, double[] into, int offset, int count) {
            throw new IndexOutOfBoundsException("there is no history");
        }
    };

    int frames();

    /** Copies {@code count} frames of one of the context's channels; {@code from} counts from the oldest frame. */
    void read(int channel, int from, double[] into, int offset, int count);
}
