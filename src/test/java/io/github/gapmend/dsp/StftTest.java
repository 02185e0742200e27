package io.github.gapmend.dsp;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.github.gapmend.testing.Sounds;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class StftTest {
    @ParameterizedTest
    @ValueSource(ints = {2, 7, 64, 30_001})
    void windows_followTheirFormulas(int size) {
        double[] hann = Window.hann(size);
        double[] sine = Window.sine(size);

        for (int i = 0; i < size; i++) {
            assertEquals(0.5 - 0.5 * Math.cos(2 * Math.PI * i / size), hann[i], 1e-7);
            assertEquals(Math.sin(Math.PI * i / size), sine[i], 1e-7);
        }
    }

    @Test
    void overlapAddOfTheSpectra_givesTheSignalBackUpToItsEnds() {
        double[] signal = Sounds.noise(0.5, 1, 300);
        double[] synthesisWindow =
                Arrays.stream(Window.hann(64)).map(w -> w / 1.5).toArray();
        double[] sum = new double[signal.length];

        for (int from = -80; from < 340; from += 16) {
            Stft.overlapAdd(new Stft(64).spectrum(signal, from), synthesisWindow, sum, from);
        }

        assertArrayEquals(signal, sum, 1e-12);
    }
}
