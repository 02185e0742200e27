package io.github.gapmend.fill.repeat;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.gapmend.fill.Filler;
import io.github.gapmend.fill.ar.ExtrapolationFiller;
import io.github.gapmend.testing.Sounds;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RepeatFillerTest {
    private static final double RATE_HZ = 22_050;

    private final Filler filler = new RepeatFiller(new ExtrapolationFiller());

    @ParameterizedTest
    @ValueSource(doubles = {8000, 44_100, 192_000})
    void gapInALoop_isRestoredToTheSample(double rateHz) {
        Dropout dropout = new Dropout(rateHz, 4.6, 0.5, Music.loop(1, rateHz, 3));

        filler.fill(dropout.scene);

        assertTrue(dropout.sdrDb() > 25, "SDR " + dropout.sdrDb());
    }

    @Test
    void audioOutsideTheGap_isUntouched() {
        Dropout dropout = new Dropout(RATE_HZ, 4.6, 0.5, Music.loop(2, RATE_HZ, 3));
        double[] damaged = dropout.samples().clone();

        filler.fill(dropout.scene);

        assertArrayEquals(damaged, Sounds.cut(dropout.samples(), dropout.gap.start(), dropout.gap.end()));
    }

    @Test
    void loopThatHasBecomeQuieter_isPastedAtItsNewLevel() {
        double[] loop = Music.loop(3, RATE_HZ, 2);
        for (int i = loop.length / 2; i < loop.length; i++) {
            loop[i] *= 0.6;
        }
        Dropout dropout = new Dropout(RATE_HZ, 2.9, 0.3, loop);

        filler.fill(dropout.scene);

        assertEquals(0, dropout.levelDb(0, 1), 0.3);
        assertTrue(dropout.sdrDb() > 25, "SDR " + dropout.sdrDb());
    }

    @Test
    void speech_isLeftToTheFallback() {
        double[] speech = Music.speech(4, RATE_HZ, 30);
        Dropout dropout = new Dropout(RATE_HZ, 6, 0.4, speech);

        filler.fill(dropout.scene);

        assertArrayEquals(new Dropout(RATE_HZ, 6, 0.4, speech).extrapolated().samples(), dropout.samples());
    }

    @Test
    void channelsInOppositePhase_areRestoredInOppositePhase() {
        double[] loop = Music.loop(5, RATE_HZ, 3);
        Dropout dropout = new Dropout(RATE_HZ, 4.6, 0.5, loop, Music.scaled(loop, -1));

        filler.fill(dropout.scene);

        assertTrue(dropout.sdrDb() > 25, "SDR " + dropout.sdrDb());
        assertArrayEquals(Music.scaled(dropout.samples(), -1), dropout.scene.samples()[1], 1e-9);
    }
}
