package io.github.gapmend.fill.sinusoidal;

import org.jspecify.annotations.Nullable;

/**
 * The spectra of one side, numbered from the gap outwards and computed when first asked for. The nearest reach into the
 * gap, over the context's autoregressive continuation, so that they tell of the edge itself.
 */
final class Spectrogram {
    // The centre of spectrum 0 lies this share of a window from the gap; 96% of its energy is then real audio.
    private static final double SETBACK = 0.25;

    private final double[][] audio;
    private final int contextFrames;
    private final int size;
    private final int hop;
    private final int setback;
    private final Timing timing;
    private final double[] pitch;
    private final @Nullable Spectrum[] spectra;

    /** A context shorter than a window has no spectra. */
    Spectrogram(Context context, int size, int hop) {
        contextFrames = context.frames();
        audio = context.continued();
        this.size = size;
        this.hop = hop;
        setback = (int) (SETBACK * size);
        timing = new Timing(context.rateHz() / size, hop / context.rateHz(), setback / context.rateHz());
        pitch = new double[0];
        spectra = new Spectrum[count()];
    }

    private Spectrogram(Spectrogram plain, double[] pitch) {
        audio = plain.audio;
        contextFrames = plain.contextFrames;
        size = plain.size;
        hop = plain.hop;
        setback = plain.setback + hop;
        timing = new Timing(
                plain.timing.binHz, plain.timing.hopSeconds, plain.timing.setbackSeconds + plain.timing.hopSeconds);
        this.pitch = pitch;
        spectra = new Spectrum[count()];
    }

    /**
     * Returns the spectra of the same audio with a voice's movement taken out of each. They start one hop further from
     * the gap, because the continuation does not follow such a voice.
     */
    Spectrogram straightened(Voice voice) {
        return new Spectrogram(this, voice.pitchOutwards());
    }

    /** Returns the spectrum of the few milliseconds next to the gap, in the shortest window. */
    Spectrum brink() {
        int frames = Windows.shortest(rateHz(), size);
        return Spectrum.of(audio, contextFrames - frames / 2 - (int) (SETBACK * frames), frames);
    }

    double rateHz() {
        return timing.binHz * size;
    }

    int count() {
        return contextFrames < size ? 0 : 1 + (centre(0) - size / 2) / hop;
    }

    int windowFrames() {
        return size;
    }

    int channels() {
        return audio.length;
    }

    Spectrum spectrum(int index) {
        Spectrum spectrum = spectra[index];
        if (spectrum == null) {
            spectrum = analyse(index);
            spectra[index] = spectrum;
        }
        return spectrum;
    }

    Timing timing() {
        return timing;
    }

    private Spectrum analyse(int index) {
        if (index + 2 >= pitch.length) {
            return Spectrum.of(audio, centre(index) - size / 2, size);
        }
        Bend bend = new Bend(
                (pitch[index] - pitch[index + 2]) / (2 * hop),
                (pitch[index] - 2 * pitch[index + 1] + pitch[index + 2]) / hop / hop);
        double[][] frames = new double[audio.length][];
        for (int channel = 0; channel < frames.length; channel++) {
            frames[channel] = bend.straighten(audio[channel], centre(index), size);
        }
        return Spectrum.of(frames, 0, size);
    }

    private int centre(int index) {
        return contextFrames - 1 - setback - index * hop;
    }

    /** The scales of a spectrogram; the setback is the time from the centre of spectrum 0 to the gap. */
    record Timing(double binHz, double hopSeconds, double setbackSeconds) {
        int hopsIn(double seconds) {
            return Math.max(1, (int) Math.round(seconds / hopSeconds));
        }
    }
}
