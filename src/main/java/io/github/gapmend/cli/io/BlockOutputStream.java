package io.github.gapmend.cli.io;

import java.io.IOException;
import java.io.OutputStream;

/** An output that only has to write arrays. */
public abstract class BlockOutputStream extends OutputStream {
    @Override
    public final void write(int value) throws IOException {
        write(new byte[] {(byte) value}, 0, 1);
    }

    @Override
    public abstract void write(byte[] bytes, int offset, int length) throws IOException;
}
