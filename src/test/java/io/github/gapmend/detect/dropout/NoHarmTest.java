package io.github.gapmend.detect.dropout;

import static io.github.gapmend.detect.dropout.Playback.RATE_HZ;
import static io.github.gapmend.detect.dropout.Playback.SETTINGS;
import static io.github.gapmend.detect.dropout.Playback.frames;
import static org.junit.jupiter.api.Assertions.assertAll;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.github.gapmend.model.Settings;
import io.github.gapmend.testing.Sounds;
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
    void intendedSilence_staysBitForBit(Intended kind) {
        assertAll(
                kind.name(),
                LongStream.rangeClosed(1, 6).mapToObj(seed -> Playback.of(kind.synthesise(seed))::assertUntouched));
    }

    @ParameterizedTest
    @EnumSource(mode = EnumSource.Mode.EXCLUDE, names = "MUSIC_GATED_FROM_THE_MIDDLE")
    void intendedSilence_staysUnderALatencyBudget(Intended kind) {
        double[] x = kind.synthesise(7);
        for (int budgetMs : new int[] {0, 50}) {
            Settings hurried =
                    SETTINGS.toBuilder().maxLatency(Duration.ofMillis(budgetMs)).build();

            assertEquals(List.of(), Playback.of(hurried, x).heard().repairs, kind + " within " + budgetMs + " ms");
        }
    }

    @ParameterizedTest
    @EnumSource
    void peaksThatCoarseStepsFlatten_areNoHeldValues(Coding coding) {
        double[] bass =
                Sounds.sum(Sounds.sine(55, 0.6, RATE_HZ, frames(2)), Studio.shape(Studio.music(1, 2), i -> 0.05));

        coding.play(bass).assertUntouched();
    }

    @ParameterizedTest
    @EnumSource
    void morseAndFades_stayInEveryEncoding(Coding coding) {
        coding.play(Intended.MORSE.synthesise(1)).assertUntouched();
        coding.play(Intended.FADE_IN_EIGHT_BITS.synthesise(1)).assertUntouched();
    }

    @Test
    void silenceAtEitherEnd_stays() {
        Playback.of(Studio.join(Studio.silence(0.3), Studio.music(1, 2), Studio.silence(0.3)))
                .assertUntouched();
    }

    @ParameterizedTest
    @ValueSource(ints = {3, 10, 30})
    void pauseWithAQuickFadeAtEitherEnd_stays(int fadeMs) {
        double[] music = Studio.music(fadeMs, 3);
        double fadeFrames = frames(fadeMs / 1000.0);
        int start = 30_000;
        int end = 33_000;
        double[] fadedOut = Studio.shape(music, i -> i >= end ? 1 : Math.max(0, Math.min(1, (start - i) / fadeFrames)));
        double[] fadedIn = Studio.shape(music, i -> i < start ? 1 : Math.max(0, Math.min(1, (i - end) / fadeFrames)));

        Playback.of(fadedOut).assertUntouched();
        Playback.of(fadedIn).assertUntouched();
    }

    @Test
    void trackCutShortBeforeAnUnlikeOne_keepsItsGap() {
        double[] rain = Sounds.noise(0.1, 1, frames(2));

        Playback.of(Studio.join(
                        Studio.music(1, 2), Studio.silence(0.8), Studio.shape(rain, i -> Math.min(1, i / 40.0))))
                .assertUntouched();
    }

    @Test
    void briefPauseWhereUnlikeSoundsAreSpliced_stays() {
        double[] hiss = Sounds.noise(0.1, 1, frames(1));

        Playback.of(Studio.join(Sounds.chord(1, RATE_HZ, frames(2)), Studio.silence(0.01), hiss))
                .assertUntouched();
    }

    @Test
    void voiceGateThatWorksInPackets_isNoPacketLoss() {
        int packet = frames(0.02);
        double[] speech = Studio.speech(new Random(3), 10, 0.003);
        double[] gated = Studio.shape(speech, i -> {
            int start = Math.min(i / packet * packet, speech.length - packet);
            return Sounds.rms(speech, start, start + packet) > 0.01 ? 1 : 0;
        });

        Playback.of(gated).assertUntouched();
    }
}
