package io.github.gapmend.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.util.List;

/** The files in {@code src/test/resources/released}, which record the last release and must not be regenerated. */
public final class Released {
    private Released() {}

    public static byte[] bytes(String name) throws IOException {
        try (InputStream in = Released.class.getResourceAsStream("/released/" + name)) {
            return in.readAllBytes();
        }
    }

    public static List<String> lines(String name) throws IOException {
        return new String(bytes(name), UTF_8).lines().toList();
    }
}
