package io.github.gapmend.fill.pitch;

import io.github.gapmend.dsp.Vectors;

/**
 * The place in the last pitch period before a gap at which the audio after the gap fits best.
 *
 * @param lag the length of that period in frames
 * @param shift how many frames into the period the audio begins
 * @param correlation how alike the two are there, at most 1
 * @param gain the level of the audio against that of the period
 */
record PeriodMatch(int lag, int shift, double correlation, double gain) {
    // A far side is extended to this many periods, which is what the model of a voice needs.
    private static final int EXTENDED_PERIODS = 3;
    // The real frames fade into the borrowed ones after this share of them.
    private static final double UNFADED_SHARE = 0.6;

    /**
     * Matches the first {@code frames} after the gap.
     *
     * @param stretch the period after the gap over the one before it
     */
    static PeriodMatch find(VoiceContext before, int lag, VoiceContext after, int frames, double stretch) {
        double[] periods = new double[lag + frames];
        for (int i = 0; i < periods.length; i++) {
            periods[i] = before.loudest()[before.frames() - lag + i % lag];
        }
        double[] real = new double[frames];
        for (int i = 0; i < frames; i++) {
            real[i] = after.samples()[before.loudestChannel()][after.frames() - 1 - (int) (i * stretch)];
        }
        double realEnergy = Vectors.energy(real, 0, frames);
        PeriodMatch best = new PeriodMatch(lag, 0, -1, 0);
        for (int shift = 0; shift < lag; shift++) {
            double energy = Vectors.energy(periods, shift, shift + frames);
            double correlation = Vectors.dot(periods, shift, real, 0, frames) / Math.sqrt(energy * realEnergy);
            if (correlation > best.correlation) {
                best = new PeriodMatch(lag, shift, correlation, Math.sqrt(realEnergy / energy));
            }
        }
        return best;
    }

    /** Returns a far side that is too short to have a pitch, followed by the matched period. */
    VoiceContext extend(VoiceContext before, VoiceContext after) {
        int known = after.frames();
        int frames = EXTENDED_PERIODS * lag;
        double[][] reversed = new double[after.samples().length][frames];
        for (int channel = 0; channel < reversed.length; channel++) {
            for (int i = 0; i < frames; i++) {
                double sample = gain * before.samples()[channel][before.frames() - lag + (shift + i) % lag];
                if (i < known) {
                    double realShare = Vectors.ramp(i, known, UNFADED_SHARE * known);
                    sample += realShare * (after.samples()[channel][known - 1 - i] - sample);
                }
                reversed[channel][frames - 1 - i] = sample;
            }
        }
        return new VoiceContext(after.rateHz()).show(reversed, frames, frames);
    }
}
