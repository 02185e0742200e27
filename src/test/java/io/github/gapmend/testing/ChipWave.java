package io.github.gapmend.testing;

import static io.github.gapmend.testing.Synthesis.RATE_HZ;

import java.util.Arrays;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;

/** The voices of a sound chip, as functions of the phase in turns. */
public enum ChipWave {
    SINE(turns -> Math.sin(2 * Math.PI * turns)),
    SQUARE(turns -> turns % 1 < 0.5 ? 1 : -1),
    PULSE(turns -> turns % 1 < 0.25 ? 1 : 0),
    SAW(turns -> 2 * (turns % 1) - 1),
    TRIANGLE(turns -> 4 * Math.abs((turns + 0.75) % 1 - 0.5) - 1),
    STEPPED_TRIANGLE(turns -> Math.floor(32 * Math.abs((turns + 0.75) % 1 - 0.5) - 8) / 8),
    FM(turns -> Math.sin(2 * Math.PI * turns + 2 * Math.sin(2 * Math.PI * 1.41 * turns))),
    NOISE(turns -> new Random(((long) (8 * turns)) * 0x9E3779B97F4A7C15L).nextBoolean() ? 1 : -1);

    @SuppressWarnings("ImmutableEnumChecker") // The lambdas hold no state.
    private final DoubleUnaryOperator shape;

    ChipWave(DoubleUnaryOperator shape) {
        this.shape = shape;
    }

    public double[] tone(double frequencyHz, double startTurns, int frames) {
        double[] x = new double[frames];
        Arrays.setAll(x, i -> 0.3 * shape.applyAsDouble(startTurns + frequencyHz * i / RATE_HZ));
        return x;
    }
}
