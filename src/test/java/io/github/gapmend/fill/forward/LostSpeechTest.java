package io.github.gapmend.fill.forward;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.gapmend.model.Method;
import io.github.gapmend.model.Settings;
import io.github.gapmend.testing.Hearing;
import io.github.gapmend.testing.Pcm16;
import io.github.gapmend.testing.Sounds;
import io.github.gapmend.testing.Speech;
import io.github.gapmend.testing.Take;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A centred voice that loses packets of 20 ms. */
class LostSpeechTest {
    private static final int PACKET = 160;
    private static final int MID_SYLLABLE = 8900;
    private static final int NO_BUDGET = -1;
    private static final Take CALL = centred(Speech.syllables(1, 130, Take.RATE_HZ, 20_000));

    @Test
    void lostPackets_beginInPhase() {
        Take take = CALL;
        for (int start = MID_SYLLABLE; start < 19_000; start += 2000) {
            take = take.losing(start, start + PACKET);
        }

        byte[] played = take.repaired(Take.within(0));

        for (int start = MID_SYLLABLE; start < 19_000; start += 2000) {
            assertTrue(take.sdrDb(played, start, start + PACKET / 2) > 5, "at " + start);
        }
    }

    @Test
    void longBurst_fadesSoonerThanAHeldNote() {
        double[] played = Pcm16.decode(CALL.losing(MID_SYLLABLE, 14_000).repaired(Take.within(0)), 2)[0];

        double before = Sounds.rms(played, MID_SYLLABLE - PACKET, MID_SYLLABLE);
        assertEquals(1, Sounds.rms(played, MID_SYLLABLE, MID_SYLLABLE + 400) / before, 0.3);
        assertEquals(0, Sounds.rms(played, MID_SYLLABLE + 2400, MID_SYLLABLE + 2800) / before, 0.15);
    }

    @Test
    void withBothSidesInSight_autoFollowsTheGlideBetterThanJanssen() {
        Take take = CALL.losing(MID_SYLLABLE - PACKET, MID_SYLLABLE + PACKET);
        Hearing hearing = new Hearing();
        Settings janssen = Take.MARKED_ONLY.toBuilder().method(Method.JANSSEN).build();

        double autoDb = take.sdrDb(take.repaired(Take.MARKED_ONLY, hearing), 8740, 9060);

        double janssenDb = take.sdrDb(take.repaired(janssen), 8740, 9060);
        assertTrue(autoDb > janssenDb + 3, autoDb + " dB against " + janssenDb);
        assertEquals(Method.EXTRAPOLATE, hearing.repairs.get(0).method());
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 7, 20, 60, NO_BUDGET})
    void heavyLoss_givesOneBoundedCentredResultForAnySizeOfRead(int latencyMs) {
        Random random = new Random(latencyMs);
        Take take = CALL;
        for (int start = 4000; start < 19_000; start += PACKET) {
            take = random.nextInt(3) == 0 ? take : take.losing(start, start + PACKET);
        }
        Settings settings = latencyMs == NO_BUDGET ? Take.MARKED_ONLY : Take.within(latencyMs);

        byte[] played = take.repaired(settings);

        assertArrayEquals(
                played,
                Take.drain(
                        take.wrap(take.source(), settings, new Hearing()),
                        () -> Take.FRAME_BYTES * (1 + random.nextInt(300))));
        double[][] channels = Pcm16.decode(played, 2);
        assertArrayEquals(channels[0], channels[1]);
        assertEquals(1, Sounds.rms(channels[0], 4000, 19_000) / Sounds.rms(CALL.truth()[0], 4000, 19_000), 0.35);
    }

    private static Take centred(double[] voice) {
        byte[] bytes = Pcm16.encode(voice, voice);
        return new Take(Pcm16.decode(bytes, 2), bytes, List.of());
    }
}
