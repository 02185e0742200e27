package io.github.gapmend.fill.sinusoidal;

import java.util.ArrayList;
import java.util.List;

/**
 * The spectra of one side, numbered from the gap outwards and computed when first asked for. The nearest reach into the
 * gap, over the context's autoregressive continuation, so that they tell of the edge itself.
 */
final class Spectrogram {
    // The centre of spectrum 0 lies this share of a window from the gap; 96% of its energy is then real audio.
    private static final double SETBACK = 0.25;

    private final Context context;
    private final double[][] lead;
    private final int size;
    private final int hop;
    private final int setback;
    private final List<Spectrum> spectra = new ArrayList<>();

    /** The lead must hold half a window. A context shorter than a window has no spectra. */
    Spectrogram(Context context, double[][] lead, int size, int hop) {
        this.context = context;
        this.lead = lead;
        this.size = size;
        this.hop = hop;
        setback = (int) (SETBACK * size);
    }

    int count() {
        return context.frames() < size ? 0 : 1 + start(0) / hop;
    }

    int windowFrames() {
        return size;
    }

    int channels() {
        return context.channels();
    }

    Spectrum spectrum(int index) {
        while (spectra.size() <= index) {
            spectra.add(new Spectrum(context, lead, start(spectra.size()), size));
        }
        return spectra.get(index);
    }

    /** Returns the spectrum centred on the frame that touches the gap. */
    Spectrum atEdge() {
        return new Spectrum(context, lead, context.frames() - 1 - size / 2, size);
    }

    Timing timing() {
        return new Timing(context.rateHz() / size, hop / context.rateHz(), setback / context.rateHz());
    }

    private int start(int index) {
        return context.frames() - 1 - setback - index * hop - size / 2;
    }

    /** The scales of a spectrogram; the setback is the time from the centre of spectrum 0 to the gap. */
    record Timing(double binHz, double hopSeconds, double setbackSeconds) {
        int hopsIn(double seconds) {
            return Math.max(1, (int) Math.round(seconds / hopSeconds));
        }
    }
}
