package io.github.gapmend.file;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PushbackInputStream;

/** The samples within a file's bytes. The part of a frame at which a recording was cut off is left to be copied. */
final class WholeFrames extends InputStream {
    private final PushbackInputStream file;
    private final int frameBytes;
    private OutputStream echo = OutputStream.nullOutputStream();
    private long bytesLeft;
    private long framesRead;

    WholeFrames(PushbackInputStream file, int frameBytes, long sampleBytes) {
        this.file = file;
        this.frameBytes = frameBytes;
        bytesLeft = sampleBytes - sampleBytes % frameBytes;
    }

    @Override
    public int read() throws IOException {
        byte[] one = new byte[1];
        return read(one, 0, 1) == 1 ? one[0] & 0xFF : -1;
    }

    @Override
    public int read(byte[] bytes, int offset, int length) throws IOException {
        if (bytesLeft == 0) {
            return -1;
        }
        int count = Math.max(0, file.read(bytes, offset, (int) Math.min(bytesLeft, length - length % frameBytes)));
        count += file.readNBytes(bytes, offset + count, Math.floorMod(-count, frameBytes));
        int partial = count % frameBytes;
        count -= partial;
        file.unread(bytes, offset + count, partial);
        echo.write(bytes, offset, count);
        bytesLeft -= count;
        framesRead += count / frameBytes;
        return count == 0 && length >= frameBytes ? -1 : count;
    }

    void echoTo(OutputStream out) {
        echo = out;
    }

    long framesRead() {
        return framesRead;
    }
}
