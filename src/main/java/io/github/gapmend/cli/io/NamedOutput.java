package io.github.gapmend.cli.io;

import java.io.IOException;
import java.io.OutputStream;

/** An output whose errors name it, so that a full disk is not blamed on the input. */
public final class NamedOutput extends BlockOutputStream {
    private final OutputStream out;
    private final String name;

    public NamedOutput(OutputStream out, String name) {
        this.out = out;
        this.name = name;
    }

    static IOException failure(String name, IOException cause) {
        return new IOException("cannot write " + name + ": " + Messages.cause(cause), cause);
    }

    @Override
    public void write(byte[] bytes, int offset, int length) throws IOException {
        try {
            out.write(bytes, offset, length);
        } catch (IOException e) {
            throw failure(name, e);
        }
    }
}
