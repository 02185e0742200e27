package io.github.gapmend.stream;

import java.util.Arrays;

/** A marked position, with the output since then for as long as that stays within the read limit. */
final class MarkBuffer {
    // Hosts ask for Integer.MAX_VALUE to mean "whatever it takes". Past this, a reset repairs the audio anew.
    private static final int MOST_RECORDED_BYTES = 4 << 20;

    private final long frame;
    private final byte[] held;
    private final int limitBytes;
    private byte[] recorded;
    private int recordedBytes;
    private int replayedBytes;
    private boolean overrun;

    /**
     * Marks a position.
     *
     * @param held all that has left the source from this position on
     * @param unreplayed output after this position that an earlier mark has yet to replay
     */
    MarkBuffer(long frame, byte[] held, byte[] unreplayed, int limitBytes) {
        this.frame = frame;
        this.held = held;
        this.limitBytes = Math.max(0, Math.min(limitBytes, MOST_RECORDED_BYTES));
        recorded = unreplayed;
        recordedBytes = unreplayed.length;
    }

    long frame() {
        return frame;
    }

    byte[] held() {
        return held;
    }

    int unreplayedBytes() {
        return recordedBytes - replayedBytes;
    }

    byte[] unreplayed() {
        return Arrays.copyOfRange(recorded, replayedBytes, recordedBytes);
    }

    int replay(byte[] bytes, int offset, int length) {
        int count = Math.min(length, unreplayedBytes());
        System.arraycopy(recorded, replayedBytes, bytes, offset, count);
        replayedBytes += count;
        return count;
    }

    void keep(byte[] bytes, int offset, int length) {
        if (overrun || length > limitBytes - recordedBytes) {
            overrun();
            return;
        }
        if (recordedBytes + length > recorded.length) {
            recorded = Arrays.copyOf(recorded, (int) Math.min(limitBytes, 2L * recordedBytes + length));
        }
        System.arraycopy(bytes, offset, recorded, recordedBytes, length);
        recordedBytes += length;
        replayedBytes = recordedBytes;
    }

    /** The reader has moved on in a way that cannot be recorded. */
    void overrun() {
        if (!overrun) {
            overrun = true;
            recorded = new byte[0];
            recordedBytes = 0;
            replayedBytes = 0;
        }
    }

    /** Starts the replay, and returns false if the record is not whole. */
    boolean rewind() {
        replayedBytes = 0;
        return !overrun;
    }
}
