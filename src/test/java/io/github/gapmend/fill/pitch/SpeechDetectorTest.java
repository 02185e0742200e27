package io.github.gapmend.fill.pitch;

import static org.junit.jupiter.api.Assertions.assertEquals;

import io.github.gapmend.fill.History;
import io.github.gapmend.testing.Sounds;
import io.github.gapmend.testing.Speech;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SpeechDetectorTest {
    private static final int RATE_HZ = 8000;
    private static final int FRAMES = 9000;
    private static final double[] SPEECH = Speech.syllables(1, 130, RATE_HZ, FRAMES);

    @ParameterizedTest
    @CsvSource({"8000, 100", "11025, 220", "16000, 130", "48000, 200"})
    void syllables_areSpeech(int rateHz, int pitchHz) {
        assertEquals(1, shareOf(rateHz, Speech.syllables(rateHz, pitchHz, rateHz, rateHz * 9 / 8)));
    }

    @Test
    void chordHeldVowelNoiseAndSilence_areNotSpeech() {
        assertEquals(0, shareOf(RATE_HZ, Sounds.chord(1, RATE_HZ, FRAMES)));
        assertEquals(0, shareOf(RATE_HZ, Speech.vowel(t -> 200 + 3 * Math.sin(35 * t), RATE_HZ, FRAMES)));
        assertEquals(0, shareOf(RATE_HZ, Sounds.noise(0.1, 1, FRAMES)));
        assertEquals(0, shareOf(RATE_HZ, new double[FRAMES]));
        assertEquals(0, shareOf(RATE_HZ, new double[0]));
    }

    @Test
    void drumHits_areNotSpeech() {
        double[] hits = Sounds.sum(Sounds.noise(0.1, 1, FRAMES), Sounds.sine(60, 0.4, RATE_HZ, FRAMES));
        Arrays.setAll(hits, i -> hits[i] * Math.exp(-(i % 2000) / 300.0));

        assertEquals(0, shareOf(RATE_HZ, hits));
    }

    @Test
    void pannedVoice_isSpeech_andAVoiceInEachChannelIsNot() {
        double[] quieter = Arrays.stream(SPEECH).map(x -> 0.3 * x).toArray();

        assertEquals(1, shareOf(RATE_HZ, quieter, SPEECH));
        assertEquals(0, shareOf(RATE_HZ, Speech.syllables(2, 210, RATE_HZ, FRAMES), SPEECH));
    }

    @Test
    void loudEarlierFill_doesNotMakeSpeechIntoMusic() {
        double[][] filled = {SPEECH.clone()};
        System.arraycopy(Sounds.sine(2000, 0.9, RATE_HZ, 3000), 0, filled[0], 3000, 3000);
        History knowingTheFill = new History() {
            @Override
            public int frames() {
                return FRAMES;
            }

            @Override
            public void read(int channel, int from, double[] into, int offset, int count) {
                System.arraycopy(filled[channel], from, into, offset, count);
            }

            @Override
            public int intactFramesBefore(int end) {
                return end <= 3000 ? end : Math.max(0, end - 6000);
            }
        };
        VoiceContext side = new VoiceContext(RATE_HZ).show(filled, FRAMES, 3000);

        assertEquals(0, shareOf(RATE_HZ, filled));
        assertEquals(1, new SpeechDetector(RATE_HZ, 0).speechShare(knowingTheFill, FRAMES, side));
    }

    private static double shareOf(double rateHz, double[]... channels) {
        int frames = channels[0].length;
        VoiceContext side = new VoiceContext(rateHz).show(channels, frames, frames);
        return new SpeechDetector(rateHz, 0).speechShare(History.of(channels, frames), frames, side);
    }
}
