package io.github.gapmend.detect.dropout;

import static io.github.gapmend.detect.dropout.Playback.SETTINGS;
import static io.github.gapmend.detect.dropout.Playback.gap;
import static io.github.gapmend.testing.Synthesis.RATE_HZ;
import static io.github.gapmend.testing.Synthesis.frames;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.gapmend.model.Channels;
import io.github.gapmend.model.Evidence;
import io.github.gapmend.model.Gap;
import io.github.gapmend.model.Repair;
import io.github.gapmend.model.Settings;
import io.github.gapmend.testing.Pcm16;
import io.github.gapmend.testing.Sounds;
import io.github.gapmend.testing.Synthesis;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.LongStream;
import javax.sound.sampled.AudioFormat;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class DamageTest {
    private static final double[] MUSIC = Synthesis.music(1, 6);
    private static final int START = 100_011;

    @ParameterizedTest
    @CsvSource({"11, 18", "440, 18", "4400, 15"})
    void zeroRunsInMusic_areMostlyFoundByDefault(int frames, int leastOfTwenty) {
        long found = LongStream.rangeClosed(1, 20)
                .filter(seed -> Playback.of(Sounds.cut(Synthesis.music(seed, 3), 44_111, 44_111 + frames))
                        .heard()
                        .gaps()
                        .equals(List.of(gap(44_111, 44_111 + frames))))
                .count();

        assertTrue(found >= leastOfTwenty, found + " of 20");
    }

    @ParameterizedTest
    @ValueSource(ints = {6, 11, 44, 220, 1100, 4400, RATE_HZ})
    void zeroRun_isFoundToTheFrame(int frames) {
        Playback played = Playback.of(Sounds.cut(MUSIC, START, START + frames));

        assertEquals(List.of(gap(START, START + frames)), played.heard().gaps());
        assertEquals(Evidence.ZERO_RUN, played.heard().repairs.get(0).evidence());
    }

    @ParameterizedTest
    @ValueSource(ints = {8000, 44_100, 192_000})
    void zeroRun_isFoundAtAnyRate(int rateHz) {
        int start = rateHz / 2 + 7;
        double[] x = Sounds.cut(Sounds.chord(2, rateHz, rateHz), start, start + rateHz / 100);

        Playback played = Playback.of(SETTINGS, Pcm16.format(rateHz, 1), Pcm16.encode(x));

        assertEquals(List.of(gap(start, start + rateHz / 100)), played.heard().gaps());
    }

    @ParameterizedTest
    @CsvSource({"9, 220", "3, 256", "16, 256", "128, 1024"})
    void runsThatRecurEveryBuffer_areAllFound(int lostFrames, int periodFrames) {
        double[] x = Arrays.copyOf(MUSIC, frames(1));
        List<Gap> lost = new ArrayList<>();
        for (int start = 5000; start < x.length - 1000; start += periodFrames) {
            Arrays.fill(x, start, start + lostFrames, 0);
            lost.add(gap(start, start + lostFrames));
        }

        List<Gap> found = Playback.of(x).heard().gaps();

        // Three zeros are too few to tell from chance until they have shown their period.
        int unproven = lostFrames > 3 ? 0 : lost.size() - found.size();
        assertTrue(unproven < lost.size() / 4, unproven + " were missed");
        assertTrue(lost.containsAll(found));
        assertEquals(lost.size() - unproven, found.size());
    }

    @Test
    void lostPacketsInSpeech_areFoundInLoudAndSoftPassages() {
        Random random = new Random(5);
        double[] x = Synthesis.speech(random, 10, 0.002);
        int packet = frames(0.02);
        List<Gap> lost = new ArrayList<>();
        for (int start = 4 * packet; start < x.length - 8 * packet; start += packet * random.nextInt(5, 12)) {
            int end = start + packet * random.nextInt(1, 4);
            Arrays.fill(x, start, end, 0);
            lost.add(gap(start, end));
        }

        List<Gap> found = Playback.of(x).heard().gaps();

        assertTrue(found.size() >= 0.95 * lost.size(), found.size() + " of " + lost.size());
        assertTrue(found.size() <= lost.size());
    }

    @Test
    void lostBuffersInMusic_areNoRhythm() {
        double[] x = MUSIC.clone();
        List<Gap> lost = List.of(gap(20_480, 20_992), gap(28_672, 29_184), gap(36_864, 37_376), gap(49_152, 49_664));
        lost.forEach(gap -> Arrays.fill(x, (int) gap.startFrame(), (int) gap.endFrame(), 0));

        assertEquals(lost, Playback.of(x).heard().gaps());
    }

    @Test
    void doubtfulCut_isFilledOnlySoonAfterAPlainDropout() {
        double[] music = Synthesis.music(1, 30);
        int late = frames(27);
        double[] doubtful =
                Synthesis.shape(music, i -> i < late - frames(1) ? 1 : i >= late && i < late + 2000 ? 0 : 0.05);
        int longAgo = frames(3);
        int justNow = frames(23);

        Playback.of(doubtful).assertUntouched();
        assertEquals(
                List.of(gap(longAgo, longAgo + 440)),
                Playback.of(Sounds.cut(doubtful, longAgo, longAgo + 440))
                        .heard()
                        .gaps());
        assertEquals(
                List.of(gap(justNow, justNow + 440), gap(late, late + 2000)),
                Playback.of(Sounds.cut(doubtful, justNow, justNow + 440))
                        .heard()
                        .gaps());
    }

    @Test
    void dropoutInOneChannel_leavesTheOtherAlone() {
        double[] right = Synthesis.music(2, 6);

        Playback played = Playback.of(Sounds.cut(MUSIC, START, START + 200), right);

        assertEquals(
                List.of(new Gap(START, START + 200, Channels.of(0))),
                played.heard().gaps());
        assertArrayEquals(Pcm16.encode(right), Pcm16.encode(played.channel(1)));
        assertTrue(Sounds.sdrDb(MUSIC, played.channel(0), START, START + 200) > 15);
    }

    @Test
    void dropoutBesideASilentChannel_isFoundInItsOwn() {
        Playback played = Playback.of(new double[MUSIC.length], Sounds.cut(MUSIC, START, START + 200));

        assertEquals(
                List.of(new Gap(START, START + 200, Channels.of(1))),
                played.heard().gaps());
    }

    @ParameterizedTest
    @EnumSource
    void silenceThatIsNoZeroByte_isFound(ByteEncoding coding) {
        for (int frames : new int[] {44, 440, 4400}) {
            assertOneRepair(
                    coding.play(SETTINGS, Sounds.cut(MUSIC, START, START + frames)), Evidence.ZERO_RUN, frames, 1);
        }
    }

    @ParameterizedTest
    @CsvSource({"44, 0.00002", "440, 0.00002", "4400, 0.00002", "440, 0.0003", "4400, 0.0003"})
    void dropoutUnderDitherOrHiss_isFound(int frames, double floorRms) {
        double[] x = Sounds.sum(Sounds.cut(MUSIC, START, START + frames), Sounds.noise(floorRms, 9, MUSIC.length));

        assertOneRepair(Playback.of(x), Evidence.NEAR_SILENCE, frames, 3);
    }

    @Test
    void nearSilentGlitchInATestTone_isFound() {
        double[] tone = Sounds.sine(1000, 0.5, RATE_HZ, frames(6));
        double[] x = Synthesis.overwrite(tone, START, START + 12, i -> (i % 3 - 1) / 32768.0);

        assertOneRepair(Playback.of(x), Evidence.NEAR_SILENCE, 12, 3);
    }

    @ParameterizedTest
    @ValueSource(ints = {20, 440, 4400})
    void heldValue_isFoundAfterItsTrueSample(int frames) {
        double[] x = Synthesis.overwrite(MUSIC, START, START + frames, i -> MUSIC[START - 1]);

        assertOneRepair(Playback.of(x), Evidence.HELD_VALUE, frames, 0);
    }

    @Test
    void heldValueAmongClippedPeaks_isTheOnlyRepair() {
        double[] clipped =
                Arrays.stream(MUSIC).map(v -> Math.max(-0.3, Math.min(0.3, v))).toArray();
        double[] x = Synthesis.overwrite(clipped, START, START + 440, i -> clipped[START - 1]);

        assertOneRepair(Playback.of(x), Evidence.HELD_VALUE, 440, 0);
    }

    @ParameterizedTest
    @ValueSource(ints = {1100, 4400})
    void dropoutThatACodecSmeared_isFilledOutToSoundAudio(int frames) {
        // The bounds should not depend on a score near the threshold.
        Settings sensitive = SETTINGS.toBuilder().sensitivity(0.75).build();

        Playback played = Playback.of(sensitive, Synthesis.throughCodec(Sounds.cut(MUSIC, START, START + frames)));

        assertOneRepair(played, Evidence.SMEARED_DROPOUT, frames, frames(0.004));
        assertTrue(played.heard().gaps().get(0).frames() >= frames + 2 * frames(0.0025), "the ringing is replaced too");
        assertTrue(Sounds.sdrDb(MUSIC, played.channel(0), START - 40, START + 40) > 10);
        assertTrue(Sounds.sdrDb(MUSIC, played.channel(0), START + frames - 40, START + frames + 40) > 10);
    }

    @ParameterizedTest
    @ValueSource(floats = {Float.NaN, Float.POSITIVE_INFINITY, Float.NEGATIVE_INFINITY})
    void sampleThatIsNotFinite_isFoundEvenInSilenceAtTheLeastSensitivity(float value) {
        double[] x = Synthesis.join(Synthesis.music(1, 0.5), Synthesis.silence(0.5));
        ByteBuffer bytes = ByteBuffer.allocate(4 * x.length);
        for (int i = 0; i < x.length; i++) {
            bytes.putFloat(i == 5000 || (i >= 15_000 && i < 15_100) ? value : (float) x[i]);
        }
        AudioFormat format = new AudioFormat(AudioFormat.Encoding.PCM_FLOAT, RATE_HZ, 32, 1, 4, RATE_HZ, true);

        Playback played = Playback.of(SETTINGS.toBuilder().sensitivity(0).build(), format, bytes.array());

        assertEquals(
                List.of(gap(5000, 5001), gap(15_000, 15_100)), played.heard().gaps());
        assertEquals(Evidence.NOT_FINITE, played.heard().repairs.get(1).evidence());
        assertEquals(x[5000], ByteBuffer.wrap(played.output()).getFloat(4 * 5000), 0.02);
        assertEquals(0, ByteBuffer.wrap(played.output()).getFloat(4 * 15_050), 0.001);
    }

    /** Checks that the one repair covers the dropout, and at most a margin more at each end. */
    private static void assertOneRepair(Playback played, Evidence evidence, int frames, int marginFrames) {
        assertEquals(1, played.heard().repairs.size(), () -> played.heard().repairs + " " + played.reasons());
        Repair repair = played.heard().repairs.get(0);
        assertEquals(evidence, repair.evidence());
        assertEquals(START - marginFrames / 2.0, (double) repair.gap().startFrame(), marginFrames / 2.0);
        assertEquals(START + frames + marginFrames / 2.0, (double) repair.gap().endFrame(), marginFrames / 2.0);
    }
}
