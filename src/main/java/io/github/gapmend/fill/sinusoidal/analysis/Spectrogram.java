package io.github.gapmend.fill.sinusoidal.analysis;

import org.jspecify.annotations.Nullable;

/**
 * The spectra of one side, numbered from the gap outwards and computed when first asked for. The nearest reach into the
 * gap, over the side's extrapolation, so that they describe the edge itself.
 */
public final class Spectrogram {
    // The centre of spectrum 0 lies this share of a window from the gap; 96% of its energy is then real audio.
    private static final double SETBACK = 0.25;

    private final double[][] audio;
    private final int sideFrames;
    private final int size;
    private final int hop;
    private final int setback;
    private final SpectrogramScale scale;
    private final double[] pitch;
    private final @Nullable Spectrum[] spectra;

    /** A side shorter than a window has no spectra. */
    Spectrogram(ExtendedSide side, int size, int hop) {
        sideFrames = side.frames();
        audio = side.extended();
        this.size = size;
        this.hop = hop;
        setback = (int) (SETBACK * size);
        scale = new SpectrogramScale(side.rateHz() / size, hop / side.rateHz(), setback / side.rateHz());
        pitch = new double[0];
        spectra = new Spectrum[count()];
    }

    private Spectrogram(Spectrogram plain, double[] pitch) {
        audio = plain.audio;
        sideFrames = plain.sideFrames;
        size = plain.size;
        hop = plain.hop;
        setback = plain.setback + hop;
        scale = new SpectrogramScale(
                plain.scale.binHz(), plain.scale.hopSeconds(), plain.scale.setbackSeconds() + plain.scale.hopSeconds());
        this.pitch = pitch;
        spectra = new Spectrum[count()];
    }

    /**
     * Returns the spectra of the same audio with a group's movement taken out of each. They start one hop further from
     * the gap, because the extrapolation does not follow such a group.
     */
    public Spectrogram timeWarped(HarmonicGroup group) {
        return new Spectrogram(this, group.pitchOutwards());
    }

    /** Returns the spectrum of the few milliseconds next to the gap, in the shortest window. */
    public Spectrum edgeSpectrum() {
        int frames = WindowSelector.shortest(rateHz(), size);
        return Spectrum.of(audio, sideFrames - frames / 2 - (int) (SETBACK * frames), frames);
    }

    public double rateHz() {
        return scale.binHz() * size;
    }

    public int count() {
        return sideFrames < size ? 0 : 1 + (centre(0) - size / 2) / hop;
    }

    public int windowFrames() {
        return size;
    }

    public int channels() {
        return audio.length;
    }

    public Spectrum spectrum(int index) {
        Spectrum spectrum = spectra[index];
        if (spectrum == null) {
            spectrum = analyse(index);
            spectra[index] = spectrum;
        }
        return spectrum;
    }

    public SpectrogramScale scale() {
        return scale;
    }

    private Spectrum analyse(int index) {
        if (index + 2 >= pitch.length) {
            return Spectrum.of(audio, centre(index) - size / 2, size);
        }
        TimeWarp warp = new TimeWarp(
                (pitch[index] - pitch[index + 2]) / (2 * hop),
                (pitch[index] - 2 * pitch[index + 1] + pitch[index + 2]) / hop / hop);
        double[][] frames = new double[audio.length][];
        for (int channel = 0; channel < frames.length; channel++) {
            frames[channel] = warp.resample(audio[channel], centre(index), size);
        }
        return Spectrum.of(frames, 0, size);
    }

    private int centre(int index) {
        return sideFrames - 1 - setback - index * hop;
    }
}
