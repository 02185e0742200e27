package io.github.gapmend.fill.repeat;

/** How the frames on one side of a passage compare with those on the same side of the gap, as running sums. */
final class EdgeComparison {
    // Keeps silence from dividing by zero.
    private static final float TINY = 1e-12f;

    final BandSimilarity similarity = new BandSimilarity();
    private final BandLayout layout;
    private final float[] ourLoudness;
    private final float[] theirLoudness;
    private final double[] ourEnergies = new double[BandLayout.BANDS];
    private final double[] theirEnergies = new double[BandLayout.BANDS];
    private final double[] correlations = new double[BandLayout.BANDS];

    EdgeComparison(BandLayout layout) {
        this.layout = layout;
        ourLoudness = new float[layout.bins()];
        theirLoudness = new float[layout.bins()];
    }

    void add(StftFrame our, StftFrame their, float weight) {
        similarity.add(layout, our, their, weight);
        for (int bin = 0; bin < ourLoudness.length; bin++) {
            ourLoudness[bin] += weight * our.loudness[bin];
            theirLoudness[bin] += weight * their.loudness[bin];
        }
        for (int band = 0; band < BandLayout.BANDS; band++) {
            int from = layout.bandStart(band);
            int to = layout.bandStart(band + 1);
            ourEnergies[band] += weight * our.dot(our, from, to);
            theirEnergies[band] += weight * their.dot(their, from, to);
            correlations[band] += weight * our.dot(their, from, to);
        }
    }

    /** Returns, from -1 to 1, how far our loudness in each bin exceeds theirs times its band's gain. */
    float[] excesses(double[] gains) {
        float[] excesses = new float[layout.bins()];
        for (int band = 0; band < BandLayout.BANDS; band++) {
            for (int bin = layout.bandStart(band); bin < layout.bandStart(band + 1); bin++) {
                float scaled = (float) gains[band] * theirLoudness[bin];
                excesses[bin] = (ourLoudness[bin] - scaled) / (ourLoudness[bin] + scaled + TINY);
            }
        }
        return excesses;
    }

    /** Returns how far the waveforms are out of phase in a band: 0 for a copy, 1 if unrelated, 2 if inverted. */
    double phaseError(int band) {
        double most = Math.sqrt(ourEnergies[band] * theirEnergies[band]);
        return most > 0 ? Math.max(0, 1 - correlations[band] / most) : 0;
    }
}
