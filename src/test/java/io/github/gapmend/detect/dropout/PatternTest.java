package io.github.gapmend.detect.dropout;

import static io.github.gapmend.detect.dropout.Playback.SETTINGS;
import static io.github.gapmend.detect.dropout.Playback.gap;
import static io.github.gapmend.testing.Synthesis.RATE_HZ;
import static io.github.gapmend.testing.Synthesis.frames;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.gapmend.model.Evidence;
import io.github.gapmend.testing.Sounds;
import io.github.gapmend.testing.Synthesis;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import javax.sound.sampled.AudioFormat;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Damage that its exact values give away, and the undamaged audio that is most like it. */
class PatternTest {
    private static final double[] MUSIC = Synthesis.music(1, 2);
    private static final int START = 10_007;

    @ParameterizedTest
    @CsvSource({"1, 512", "2, 1280", "2, 5"})
    void fewZerosAtAFixedPeriod_areFilled(int lostFrames, int periodFrames) {
        int end = periodFrames > 5 ? MUSIC.length : START + 2000;
        double[] x = Synthesis.overwrite(MUSIC, START, end, i -> i % periodFrames < lostFrames ? 0 : MUSIC[i]);

        Playback played = Playback.of(x);

        assertTrue(played.heard().repairs.stream().anyMatch(repair -> repair.evidence() == Evidence.RECURRING_ZEROS));
        assertTrue(Sounds.sdrDb(MUSIC, played.channel(0), 0, x.length) > Sounds.sdrDb(MUSIC, x, 0, x.length) + 10);
    }

    @ParameterizedTest
    @ValueSource(ints = {4, 50, 441})
    void zerosOfAnOscillator_stay(int periodFrames) {
        Playback.of(Sounds.sine((double) RATE_HZ / periodFrames, 0.5, RATE_HZ, frames(1)))
                .assertUntouched();
        Playback.of(Synthesis.overwrite(MUSIC, 0, MUSIC.length, i -> 0.5 * (i % periodFrames) / periodFrames))
                .assertUntouched();
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 36, 1600})
    void runOfErrorCodes_isFoundToTheFrame(int frames) {
        Playback played = Playback.of(Synthesis.overwrite(MUSIC, START, START + frames, i -> -1));

        assertEquals(List.of(gap(START, START + frames)), played.heard().gaps());
        assertEquals(Evidence.ERROR_CODE, played.heard().repairs.get(0).evidence());
    }

    @Test
    void loneErrorCodesOfALostTrack_areFilled() {
        double[] x = Synthesis.overwrite(MUSIC, START, START + 1600, i -> i % 5 == 0 ? -1 : MUSIC[i]);

        assertTrue(Sounds.sdrDb(MUSIC, Playback.of(x).channel(0), START, START + 1600) > 20);
    }

    @Test
    void lostTrackInLoudNoise_isFoundToTheSample() {
        double[] noise = Sounds.noise(0.2, 1, frames(1));
        double[] x = Synthesis.overwrite(noise, START, START + 1600, i -> i % 5 == 0 ? -1 : noise[i]);

        double[] repaired = Playback.of(x).channel(0);

        for (int i = START; i < START + 1600; i++) {
            assertEquals(i % 5 == 0 ? 0 : noise[i], repaired[i], i % 5 == 0 ? 0.9 : 1e-4);
        }
    }

    @ParameterizedTest
    @CsvSource({"0.8, 0", "0.3, -0.7"})
    void noiseClippedOnBothSidesOrOne_isNoLostTrack(double rms, double offset) {
        double[] clipped = Arrays.stream(Sounds.noise(rms, 1, frames(1)))
                .map(v -> Math.max(-1, Math.min(1, v + offset)))
                .toArray();

        Playback.of(Synthesis.join(MUSIC, clipped)).assertUntouched();
    }

    @ParameterizedTest
    @ValueSource(doubles = {3, 10, 1000})
    void musicClippedAtFullScale_holdsNoErrorCodes(double gain) {
        Playback.of(Arrays.stream(MUSIC)
                        .map(v -> Math.max(-1, Math.min(1, gain * v)))
                        .toArray())
                .assertUntouched();
    }

    @Test
    void peakThatOverflows_isNoErrorCode() {
        double[] x = Sounds.sine(200, 0.99, RATE_HZ, frames(1));
        int peak = START;
        while (x[peak] < 0.98) {
            peak++;
        }

        Playback.of(Synthesis.overwrite(x, peak, peak + 2, i -> -1)).assertUntouched();
    }

    @ParameterizedTest
    @ValueSource(doubles = {500, -1e9, 3e38})
    void floatFarOverFullScale_isFilled(double value) {
        Playback played = playFloats(Synthesis.overwrite(MUSIC, START, START + 3, i -> value));

        assertEquals(List.of(gap(START, START + 3)), played.heard().gaps());
        assertEquals(Evidence.OUT_OF_RANGE, played.heard().repairs.get(0).evidence());
        assertEquals(MUSIC[START], ByteBuffer.wrap(played.output()).getFloat(4 * START), 0.02);
    }

    @ParameterizedTest
    @ValueSource(doubles = {8, 32_768})
    void floatAudioThatIsNotNormalised_stays(double gain) {
        Playback played = playFloats(Synthesis.shape(MUSIC, i -> i < START ? 1 : gain));

        played.assertUntouched();
    }

    private static Playback playFloats(double[] x) {
        ByteBuffer bytes = ByteBuffer.allocate(4 * x.length);
        Arrays.stream(x).forEach(sample -> bytes.putFloat((float) sample));
        AudioFormat format = new AudioFormat(AudioFormat.Encoding.PCM_FLOAT, RATE_HZ, 32, 1, 4, RATE_HZ, true);
        return Playback.of(SETTINGS, format, bytes.array());
    }
}
