package io.github.gapmend.fill;

/** Mixes two fills of one gap without losing level where they disagree. */
public final class Blend {
    // Longer than a low note's period, so that the gain follows the envelope and not the waveform.
    private static final double ENVELOPE_SECONDS = 0.02;
    // Unrelated fills lose 3 dB at most; making up for fills in antiphase would only raise their noise.
    private static final double HIGHEST_GAIN = Math.sqrt(2);

    private Blend() {}

    /** Moves the scene's fill towards that of {@code other}, all the way for a {@code share} of 1. */
    public static void mix(Scene scene, Scene other, double share) {
        Span gap = scene.gap();
        double[] wanted = new double[gap.frames() + 1];
        double[] mixed = new double[gap.frames() + 1];
        for (int i = 0; i < gap.frames(); i++) {
            wanted[i + 1] = wanted[i];
            mixed[i + 1] = mixed[i];
            for (int channel = 0; channel < scene.channels(); channel++) {
                double own = scene.samples()[channel][gap.start() + i];
                double theirs = other.samples()[channel][gap.start() + i];
                double mix = own + share * (theirs - own);
                scene.samples()[channel][gap.start() + i] = mix;
                wanted[i + 1] += (1 - share) * own * own + share * theirs * theirs;
                mixed[i + 1] += mix * mix;
            }
        }
        int reach = Math.max(1, scene.framesIn(ENVELOPE_SECONDS / 2));
        for (int i = 0; i < gap.frames(); i++) {
            int from = Math.max(0, i - reach);
            int to = Math.min(gap.frames(), i + reach);
            double ratio = (wanted[to] - wanted[from]) / (mixed[to] - mixed[from]);
            double inward = Math.min(1, Math.min(i, gap.frames() - 1 - i) / (double) reach);
            double gain = ratio > 1 ? 1 + inward * (Math.min(HIGHEST_GAIN, Math.sqrt(ratio)) - 1) : 1;
            for (double[] channel : scene.samples()) {
                channel[gap.start() + i] *= gain;
            }
        }
    }
}
