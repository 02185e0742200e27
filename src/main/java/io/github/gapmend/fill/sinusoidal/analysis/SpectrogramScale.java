package io.github.gapmend.fill.sinusoidal.analysis;

/** The axes of a spectrogram; the setback is the time from the centre of spectrum 0 to the gap. */
public record SpectrogramScale(double binHz, double hopSeconds, double setbackSeconds) {
    public int hopsIn(double seconds) {
        return Math.max(1, (int) Math.round(seconds / hopSeconds));
    }
}
