package io.github.gapmend.detect.dropout;

import static io.github.gapmend.detect.dropout.Playback.SETTINGS;
import static io.github.gapmend.detect.dropout.Playback.gap;
import static io.github.gapmend.testing.Synthesis.RATE_HZ;
import static io.github.gapmend.testing.Synthesis.frames;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.gapmend.Concealer;
import io.github.gapmend.Gapmend;
import io.github.gapmend.detect.dropout.silence.Reason;
import io.github.gapmend.model.Evidence;
import io.github.gapmend.model.Gap;
import io.github.gapmend.model.Settings;
import io.github.gapmend.model.Suspect;
import io.github.gapmend.testing.Allocation;
import io.github.gapmend.testing.Hearing;
import io.github.gapmend.testing.IntendedSilence;
import io.github.gapmend.testing.Pcm16;
import io.github.gapmend.testing.Sounds;
import io.github.gapmend.testing.Synthesis;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.DoubleFunction;
import javax.sound.sampled.AudioInputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** How verdicts depend on the settings, what a listener hears of them, and what they cost clean audio. */
class VerdictsTest {
    private static final double[] MUSIC = Synthesis.music(1, 6);
    private static final int START = 100_011;
    private static final int END = START + 2000;

    @Test
    void cutBeforeAMuchLouderSound_needsAHigherSensitivity() {
        DoubleFunction<double[]> cutAtGain = gain -> Synthesis.shape(MUSIC, i -> i < START ? gain : i < END ? 0 : 1);

        Playback.of(cutAtGain.apply(0.05)).assertUntouched();
        assertFainterCutsNeedMoreSensitivity(cutAtGain);
    }

    @Test
    void cutInAFaintSound_needsAHigherSensitivity() {
        assertFainterCutsNeedMoreSensitivity(gain ->
                Synthesis.shape(MUSIC, i -> i < frames(0.5) ? 1 : i >= START && i < END ? 0 : gain));
    }

    /** Where the thresholds lie depends on the fit; their order does not. */
    private static void assertFainterCutsNeedMoreSensitivity(DoubleFunction<double[]> cutAtGain) {
        int[] filled = new int[3];
        for (double gain = 1; gain > 0.01; gain /= 1.5) {
            for (int i = 0; i < filled.length; i++) {
                Playback played = Playback.of(sensitivity(i / 2.0), cutAtGain.apply(gain));
                filled[i] += played.heard().gaps().equals(List.of(gap(START, END))) ? 1 : 0;
            }
        }

        assertTrue(filled[0] < filled[1] && filled[1] < filled[2], Arrays.toString(filled));
        Playback.of(cutAtGain.apply(0.015)).assertUntouched();
    }

    @Test
    void plainDropout_isFilledAtLowAndHighSensitivity_andNotWithoutDetection() {
        double[] x = Sounds.cut(MUSIC, START, END);

        assertEquals(
                List.of(gap(START, END)),
                Playback.of(sensitivity(0.25), x).heard().gaps());
        assertEquals(
                List.of(gap(START, END)), Playback.of(sensitivity(1), x).heard().gaps());
        Playback.of(SETTINGS.toBuilder().detect(false).build(), x).assertUntouched();
    }

    @Test
    void suspect_isReportedOnceForAllChannels_withItsPlaceAndReason() {
        double[] x = Synthesis.shape(MUSIC, i -> i < START ? 1 : Math.max(0, Math.min(1, (i - END + 1) / 200.0)));

        List<Suspect> suspects = Playback.of(x, x).heard().suspects;

        assertEquals(List.of(new Suspect(gap(START, END), Evidence.ZERO_RUN, Reason.FADES_IN.words())), suspects);
    }

    @Test
    void suspects_giveTheReasonThatFits() {
        double[] faded = Synthesis.shape(MUSIC, i -> i >= END ? 1 : Math.max(0, Math.min(1, (START - i) / 200.0)));
        double[] stopped = Sounds.cut(MUSIC, START, START + frames(1.2));

        assertEquals(List.of(Reason.FADES_OUT.words()), Playback.of(faded).reasons());
        assertEquals(List.of(Reason.TOO_LONG.words()), Playback.of(stopped).reasons());
        assertTrue(
                Playback.of(IntendedSilence.GATED_MUSIC.synthesise(1)).reasons().contains(Reason.RHYTHM.words()));
        assertTrue(
                Playback.of(IntendedSilence.TOUCH_TONES.synthesise(1)).reasons().contains(Reason.RHYTHM.words()));
    }

    @Test
    void soundAndClippedAudio_raiseNoSuspects() {
        assertEquals(Set.of(), Set.copyOf(Playback.of(MUSIC).reasons()));
        assertEquals(
                Set.of(),
                Set.copyOf(
                        Playback.of(IntendedSilence.CLIPPED_MUSIC.synthesise(1)).reasons()));
    }

    @ParameterizedTest
    @ValueSource(ints = {5, 20, 50})
    void plainCutLongerThanTheBudget_isFilledFromItsFirstFrame(int budgetMs) {
        Playback played = Playback.of(within(budgetMs), Sounds.cut(MUSIC, START, END));

        assertEquals(List.of(gap(START, END)), played.heard().gaps());
        assertTrue(Sounds.sdrDb(MUSIC, played.channel(0), START, START + 200) > 10);
    }

    @Test
    void plainCutWithNoLookAhead_isTakenOverWithinAMillisecond() {
        List<Gap> gaps =
                Playback.of(within(0), Sounds.cut(MUSIC, START, END)).heard().gaps();

        assertEquals(1, gaps.size());
        assertEquals(START + frames(0.001) / 2.0, (double) gaps.get(0).startFrame(), frames(0.001) / 2.0);
        assertEquals(END, gaps.get(0).endFrame());
    }

    @Test
    void cutInASoftPassage_needsItsFarSide_soASmallBudgetLeavesIt() {
        double[] x = Synthesis.shape(MUSIC, i -> i < frames(0.5) ? 1 : i >= START && i < END ? 0 : 0.08);

        Playback hurried = Playback.of(within(20), x);

        assertEquals(List.of(gap(START, END)), Playback.of(x).heard().gaps());
        hurried.assertUntouched();
        assertEquals(List.of(Reason.HURRIED.words()), hurried.reasons());
    }

    @ParameterizedTest
    @ValueSource(ints = {-1, 0, 30})
    void sizesOfReads_changeNoVerdictAndNoByte(int budgetMs) {
        double[] x = Sounds.cut(Sounds.cut(MUSIC, START, END), 9000, 9020);
        x = Synthesis.overwrite(x, 80_000, 80_400, i -> MUSIC[79_999]);
        x = Synthesis.overwrite(x, 56_000, 56_300, i -> (i % 3 - 1) / 32768.0);
        byte[] bytes = Pcm16.encode(Synthesis.join(x, IntendedSilence.GATED_MUSIC.synthesise(1)));
        Settings settings = budgetMs < 0 ? SETTINGS : within(budgetMs);
        Random random = new Random(1);

        Playback whole = Playback.of(settings, Pcm16.format(RATE_HZ, 1), bytes, () -> bytes.length);
        Playback pieces = Playback.of(settings, whole.format(), bytes, () -> 2 << random.nextInt(12));

        assertTrue(whole.heard().repairs.size() >= (budgetMs == 0 ? 1 : 4), whole.heard().repairs::toString);
        assertEquals(whole.heard().repairs, pieces.heard().repairs);
        assertEquals(whole.heard().suspects, pieces.heard().suspects);
        assertArrayEquals(whole.output(), pieces.output());
    }

    @ParameterizedTest
    @ValueSource(ints = {8000, 44_100, 96_000})
    void cleanAudio_waitsAtMostTwentyMilliseconds(int rateHz) throws IOException {
        byte[] bytes = withChanceRuns(rateHz, rateHz);
        ByteArrayInputStream source = new ByteArrayInputStream(bytes);
        InputStream stream = Gapmend.wrap(new AudioInputStream(source, Pcm16.format(rateHz, 2), rateHz), SETTINGS);

        for (int read = 1; stream.readNBytes(4).length > 0; read++) {
            int aheadFrames = rateHz - source.available() / 4 - read;
            assertTrue(aheadFrames <= 0.02 * rateHz, aheadFrames + " frames were read ahead of frame " + read);
        }
    }

    @Test
    void cleanAudio_allocatesNothingOnceRunning() throws Exception {
        Allocation.restoreMockedClasses();
        byte[] bytes = withChanceRuns(RATE_HZ, frames(8));
        Hearing heard = new Hearing();
        Concealer concealer = Gapmend.openConcealer(Pcm16.format(RATE_HZ, 2), within(40), heard);
        int half = bytes.length / 2;
        concealer.receive(bytes, 0, half);

        long allocated = Allocation.bytesOf(() -> {
            concealer.receive(bytes, half, half);
            return bytes;
        });

        assertTrue(allocated <= Allocation.NOISE_BYTES, allocated + " bytes");
        assertEquals(List.of(), heard.repairs);
    }

    /** Soft noisy music in stereo, which now and then repeats a value or stays at zero for a few frames. */
    private static byte[] withChanceRuns(int rateHz, int frames) {
        double[] soft = Synthesis.shape(Sounds.chord(1, rateHz, frames), i -> 0.001);
        return Pcm16.encode(Sounds.sum(soft, Sounds.noise(5e-5, 1, frames)), Sounds.chord(2, rateHz, frames));
    }

    private static Settings sensitivity(double sensitivity) {
        return SETTINGS.toBuilder().sensitivity(sensitivity).build();
    }

    private static Settings within(int budgetMs) {
        return SETTINGS.toBuilder().maxLatency(Duration.ofMillis(budgetMs)).build();
    }
}
