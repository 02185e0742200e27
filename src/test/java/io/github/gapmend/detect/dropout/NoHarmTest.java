package io.github.gapmend.detect.dropout;

import static io.github.gapmend.detect.dropout.Playback.SETTINGS;
import static io.github.gapmend.testing.Synthesis.RATE_HZ;
import static io.github.gapmend.testing.Synthesis.frames;
import static org.junit.jupiter.api.Assertions.assertAll;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.github.gapmend.model.Settings;
import io.github.gapmend.testing.IntendedSilence;
import io.github.gapmend.testing.Sounds;
import io.github.gapmend.testing.Synthesis;
import java.time.Duration;
import java.util.List;
import java.util.Random;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class NoHarmTest {
    @ParameterizedTest
    @EnumSource
    void intendedSilence_staysBitForBit(IntendedSilence kind) {
        assertAll(
                kind.name(),
                LongStream.rangeClosed(1, 6).mapToObj(seed -> Playback.of(kind.synthesise(seed))::assertUntouched));
    }

    @ParameterizedTest
    @EnumSource(mode = EnumSource.Mode.EXCLUDE, names = "MUSIC_GATED_FROM_THE_MIDDLE")
    void intendedSilence_staysUnderALatencyBudget(IntendedSilence kind) {
        double[] x = kind.synthesise(7);
        for (int budgetMs : new int[] {0, 50}) {
            Settings hurried =
                    SETTINGS.toBuilder().maxLatency(Duration.ofMillis(budgetMs)).build();

            assertEquals(List.of(), Playback.of(hurried, x).heard().repairs, kind + " within " + budgetMs + " ms");
        }
    }

    @ParameterizedTest
    @EnumSource
    void peaksThatCoarseStepsFlatten_areNoHeldValues(ByteEncoding coding) {
        double[] bass =
                Sounds.sum(Sounds.sine(55, 0.6, RATE_HZ, frames(2)), Synthesis.shape(Synthesis.music(1, 2), i -> 0.05));

        coding.play(SETTINGS, bass).assertUntouched();
    }

    @ParameterizedTest
    @EnumSource
    void morseAndFades_stayInEveryEncoding(ByteEncoding coding) {
        coding.play(SETTINGS, IntendedSilence.MORSE.synthesise(1)).assertUntouched();
        coding.play(SETTINGS, IntendedSilence.FADE_IN_EIGHT_BITS.synthesise(1)).assertUntouched();
    }

    @Test
    void silenceAtEitherEnd_stays() {
        Playback.of(Synthesis.join(Synthesis.silence(0.3), Synthesis.music(1, 2), Synthesis.silence(0.3)))
                .assertUntouched();
    }

    @ParameterizedTest
    @ValueSource(ints = {3, 10, 30})
    void pauseWithAQuickFadeAtEitherEnd_stays(int fadeMs) {
        double[] music = Synthesis.music(fadeMs, 3);
        double fadeFrames = frames(fadeMs / 1000.0);
        int start = 30_000;
        int end = 33_000;
        double[] fadedOut =
                Synthesis.shape(music, i -> i >= end ? 1 : Math.max(0, Math.min(1, (start - i) / fadeFrames)));
        double[] fadedIn =
                Synthesis.shape(music, i -> i < start ? 1 : Math.max(0, Math.min(1, (i - end) / fadeFrames)));

        Playback.of(fadedOut).assertUntouched();
        Playback.of(fadedIn).assertUntouched();
    }

    @Test
    void trackCutShortBeforeAnUnlikeOne_keepsItsGap() {
        double[] rain = Sounds.noise(0.1, 1, frames(2));

        Playback.of(Synthesis.join(
                        Synthesis.music(1, 2),
                        Synthesis.silence(0.8),
                        Synthesis.shape(rain, i -> Math.min(1, i / 40.0))))
                .assertUntouched();
    }

    @Test
    void briefPauseWhereUnlikeSoundsAreSpliced_stays() {
        double[] hiss = Sounds.noise(0.1, 1, frames(1));

        Playback.of(Synthesis.join(Sounds.chord(1, RATE_HZ, frames(2)), Synthesis.silence(0.01), hiss))
                .assertUntouched();
    }

    @Test
    void voiceGateThatWorksInPackets_isNoPacketLoss() {
        int packet = frames(0.02);
        double[] speech = Synthesis.speech(new Random(3), 10, 0.003);
        double[] gated = Synthesis.shape(speech, i -> {
            int start = Math.min(i / packet * packet, speech.length - packet);
            return Sounds.rms(speech, start, start + packet) > 0.01 ? 1 : 0;
        });

        Playback.of(gated).assertUntouched();
    }
}
