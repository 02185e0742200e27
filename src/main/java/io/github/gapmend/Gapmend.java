package io.github.gapmend;
/** x. */
public final class Gapmend {
    private Gapmend() {}
}
