package io.github.gapmend.fill;

/** Frames of a {@link GapContext}, from {@code start} up to but not including {@code end}. */
public record Span(int start, int end) {
    public int frames() {
        return end - start;
    }
}
