package io.github.gapmend.fill.repeat;

/** How the columns on one side of a passage compare with those on the same side of the gap, as running sums. */
final class Edge {
    // Keeps silence from dividing by zero.
    private static final float TINY = 1e-12f;

    final Likeness likeness = new Likeness();
    private final Spectrogram spectrogram;
    private final float[] ourRoots;
    private final float[] theirRoots;
    private final double[] ourEnergies = new double[Spectrogram.BANDS];
    private final double[] theirEnergies = new double[Spectrogram.BANDS];
    private final double[] correlations = new double[Spectrogram.BANDS];

    Edge(Spectrogram spectrogram) {
        this.spectrogram = spectrogram;
        ourRoots = new float[spectrogram.bins()];
        theirRoots = new float[spectrogram.bins()];
    }

    void add(Column our, Column their, float weight) {
        likeness.add(spectrogram, our, their, weight);
        for (int bin = 0; bin < ourRoots.length; bin++) {
            ourRoots[bin] += weight * our.roots[bin];
            theirRoots[bin] += weight * their.roots[bin];
        }
        for (int band = 0; band < Spectrogram.BANDS; band++) {
            int from = spectrogram.bandStart(band);
            int to = spectrogram.bandStart(band + 1);
            ourEnergies[band] += weight * our.dot(our, from, to);
            theirEnergies[band] += weight * their.dot(their, from, to);
            correlations[band] += weight * our.dot(their, from, to);
        }
    }

    /** Returns, from -1 to 1, how far our root in a bin exceeds theirs times a gain. */
    float excess(int bin, float gain) {
        float scaled = gain * theirRoots[bin];
        return (ourRoots[bin] - scaled) / (ourRoots[bin] + scaled + TINY);
    }

    /** Returns how far the waveforms are out of phase in a band: 0 for a copy, 1 if unrelated, 2 if inverted. */
    double slip(int band) {
        double most = Math.sqrt(ourEnergies[band] * theirEnergies[band]);
        return most > 0 ? Math.max(0, 1 - correlations[band] / most) : 0;
    }
}
