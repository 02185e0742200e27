package io.github.gapmend.detect.dropout;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.gapmend.detect.Findings;
import io.github.gapmend.detect.dropout.silence.FittedClassifier;
import io.github.gapmend.model.Evidence;
import io.github.gapmend.model.Gap;
import io.github.gapmend.model.Suspect;
import io.github.gapmend.pcm.SampleFormat;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A stream would hide an exception here, because the engine carries on without detection. */
class DetectorTest {
    private long takenFrames;
    private long settledFrame;
    private int verdicts;

    @ParameterizedTest
    @ValueSource(ints = {1, 50, 1234, 8000, 44_100})
    void anyPatchworkOfSamples_isSettledInOrderWithinTwoSeconds(int rateHz) {
        Random random = new Random(rateHz);
        for (int trial = 0; trial < 12; trial++) {
            int channels = 1 + trial % 3;
            double[][] x = new double[channels][];
            for (int channel = 0; channel < channels; channel++) {
                x[channel] = patchwork(random, 60_000);
            }
            SampleFormat signal = new SampleFormat(rateHz, channels, trial % 2 / 128.0, 0);
            watch(
                    new DropoutDetector(signal, new FittedClassifier(random.nextDouble(), signal.rateHz()), findings()),
                    x,
                    trial % 4 == 3,
                    2L * rateHz + 200,
                    random);
        }
        assertTrue(verdicts > 0);
    }

    private void watch(DropoutDetector detector, double[][] x, boolean hurried, long mostLagFrames, Random random) {
        takenFrames = 0;
        settledFrame = 0;
        double[][] block = new double[x.length][100];
        while (takenFrames + 100 <= x[0].length) {
            int frames = 1 + random.nextInt(100);
            for (int channel = 0; channel < x.length; channel++) {
                System.arraycopy(x[channel], (int) takenFrames, block[channel], 0, frames);
            }
            takenFrames += frames;
            detector.accept(block, frames);
            if (hurried) {
                detector.decideBefore(takenFrames - 30);
            }
            assertTrue(detector.settledFrame() >= settledFrame);
            settledFrame = detector.settledFrame();
            assertTrue(
                    takenFrames - settledFrame <= (hurried ? 30 : mostLagFrames),
                    "lag " + (takenFrames - settledFrame));
        }
        detector.finish();
        assertEquals(takenFrames, detector.settledFrame());
    }

    private Findings findings() {
        return new Findings() {
            @Override
            public void damage(Gap gap, Evidence evidence) {
                verdicts++;
                assertTrue(gap.startFrame() >= settledFrame && gap.endFrame() <= takenFrames, gap::toString);
            }

            @Override
            public void leftAlone(Suspect suspect) {
                verdicts++;
                assertTrue(suspect.gap().endFrame() <= takenFrames, suspect::toString);
            }
        };
    }

    private static double[] patchwork(Random random, int frames) {
        double[] x = new double[frames];
        for (int start = 1; start < frames; ) {
            int end = Math.min(frames, start + 1 + random.nextInt(1 << random.nextInt(13)));
            int kind = random.nextInt(12);
            for (; start < end; start++) {
                x[start] = switch (kind) {
                    case 0, 1 -> 0;
                    case 2 -> x[start - 1];
                    case 3 -> 3e-5 * random.nextGaussian();
                    case 4 -> start % 7 == 0 ? Double.NaN : start % 7 == 1 ? 1e300 : 0.1;
                    case 5 -> 0.2 * random.nextGaussian();
                    default -> 0.3 * Math.sin(0.1 * start) + 0.01 * random.nextGaussian();
                };
            }
        }
        return x;
    }
}
