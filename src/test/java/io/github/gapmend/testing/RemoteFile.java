package io.github.gapmend.testing;

import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.net.MalformedURLException;
import java.net.URL;
import java.net.URLConnection;
import java.net.URLStreamHandler;

/** Gives the same bytes at URLs of a protocol of its own, with no socket, and counts the connections. */
public final class RemoteFile extends URLStreamHandler {
    private final byte[] content;
    private int connections;

    public RemoteFile(byte[] content) {
        this.content = content;
    }

    @SuppressWarnings("deprecation") // Its replacement needs Java 20.
    public URL at(String path) throws MalformedURLException {
        return new URL("test", "", -1, path, this);
    }

    public int connections() {
        return connections;
    }

    @Override
    protected URLConnection openConnection(URL url) {
        return new URLConnection(url) {
            @Override
            public void connect() {}

            @Override
            public InputStream getInputStream() {
                connections++;
                return new ByteArrayInputStream(content);
            }
        };
    }
}
