package io.github.gapmend.dsp;

import java.util.concurrent.atomic.AtomicReferenceArray;
import org.jspecify.annotations.Nullable;

/** Periodic windows, whose peak lies at half of their size. Those of a power of two are shared: never change one. */
public final class Window {
    private static final AtomicReferenceArray<double @Nullable []> CACHE = new AtomicReferenceArray<>(2 * Integer.SIZE);

    private Window() {}

    /** Returns sin(pi n / size), whose squares add up to 1 at half overlap. */
    public static double[] sine(int size) {
        return sinePower(size, false);
    }

    /** Returns the Hann window, the square of the sine window. Its mean square is 3/8. */
    public static double[] hann(int size) {
        return sinePower(size, true);
    }

    private static double[] sinePower(int size, boolean squared) {
        int slot = 2 * Integer.numberOfTrailingZeros(size) + (squared ? 1 : 0);
        boolean cached = Integer.bitCount(size) == 1;
        double[] window = cached ? CACHE.get(slot) : null;
        if (window != null) {
            return window;
        }
        window = new double[size];
        double twiceCosine = 2 * Math.cos(Math.PI / size);
        double previous = 0;
        double sine = Math.sin(Math.PI / size);
        for (int i = 1; i <= size / 2; i++) {
            window[i] = squared ? sine * sine : sine;
            window[size - i] = window[i];
            double next = twiceCosine * sine - previous;
            previous = sine;
            sine = next;
        }
        if (cached) {
            CACHE.set(slot, window);
        }
        return window;
    }
}
