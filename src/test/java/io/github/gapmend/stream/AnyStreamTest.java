package io.github.gapmend.stream;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.gapmend.Gapmend;
import io.github.gapmend.model.Channels;
import io.github.gapmend.model.Gap;
import io.github.gapmend.model.Marker;
import io.github.gapmend.model.Method;
import io.github.gapmend.model.Repair;
import io.github.gapmend.model.RepairedStream;
import io.github.gapmend.model.Settings;
import io.github.gapmend.pcm.Codecs;
import io.github.gapmend.pcm.CodecsTest;
import io.github.gapmend.pcm.SampleCodec;
import io.github.gapmend.testing.Hearing;
import io.github.gapmend.testing.Sounds;
import io.github.gapmend.testing.Take;
import io.github.gapmend.testing.Warnings;
import java.io.ByteArrayInputStream;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.function.IntSupplier;
import javax.sound.sampled.AudioFormat;
import javax.sound.sampled.AudioInputStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.lifecycle.AfterProperty;
import net.jqwik.api.lifecycle.AfterTry;

/** What holds for any format, settings, gaps and sizes of reads. Each seed draws all of them. */
@PropertyDefaults(tries = 60, shrinking = ShrinkingMode.OFF)
class AnyStreamTest {
    private final Warnings warnings = new Warnings();

    @AfterTry
    void nothingFailedQuietly() {
        assertEquals(List.of(), warnings.messages());
    }

    @AfterProperty
    void stopListening() {
        warnings.close();
    }

    @Property(seed = "1")
    void anySizesOfReads_giveTheSameBytesAndRepairs(@ForAll long seed, @ForAll boolean detect) {
        Random random = new Random(seed);
        Case drawn = Case.draw(random, detect);
        Hearing atOnce = new Hearing();
        Hearing inPieces = new Hearing();

        byte[] expected = drawn.repair(atOnce, () -> 1 << 20);
        byte[] actual = drawn.repair(inPieces, () -> 1 + random.nextInt(random.nextBoolean() ? 40 : 3000));

        assertEquals(drawn.bytes().length, expected.length);
        assertArrayEquals(expected, actual);
        assertEquals(atOnce.repairs, inPieces.repairs);
    }

    @Property(seed = "2")
    void everyMarkedSampleIsRepairedOnce_andNothingUnreportedChanges(@ForAll long seed, @ForAll boolean detect) {
        Case drawn = Case.draw(new Random(seed), detect);
        Hearing hearing = new Hearing();

        byte[] repaired = drawn.repair(hearing, () -> 4096);

        BitSet reported = new BitSet();
        BitSet mayChange = new BitSet();
        for (Repair repair : hearing.repairs) {
            BitSet samples = drawn.samplesOf(repair.gap(), 0);
            assertTrue(!reported.intersects(samples), "twice: " + repair);
            reported.or(samples);
            mayChange.or(drawn.samplesOf(repair.gap(), repair.method() == Method.FORWARD ? 0.005 : 0));
        }
        BitSet marked = drawn.markedSamples();
        if (detect) {
            reported.and(marked);
        }
        assertEquals(marked, reported);
        assertArrayEquals(drawn.overwritten(drawn.bytes(), mayChange, 0), drawn.overwritten(repaired, mayChange, 0));
    }

    @Property(seed = "3")
    void whatAMarkedGapHeld_hasNoBearingOnItsFill(@ForAll long seed) {
        Case drawn = Case.draw(new Random(seed), false);
        byte[] junk = drawn.overwritten(drawn.bytes(), drawn.markedSamples(), 0xFF - (int) (seed & 0x80));
        Case withJunk = new Case(drawn.format(), drawn.settings(), junk, drawn.gaps());

        assertArrayEquals(drawn.repair(new Hearing(), () -> 4096), withJunk.repair(new Hearing(), () -> 4096));
    }

    private record Case(AudioFormat format, Settings settings, byte[] bytes, List<Gap> gaps) {
        static Case draw(Random random, boolean detect) {
            AudioFormat format = drawFormat(random);
            SampleCodec codec = Codecs.of(format).orElseThrow();
            int frames = 1 + random.nextInt(random.nextInt(8) == 0 ? 50 : 12_000);
            List<Gap> gaps = new ArrayList<>();
            for (int i = random.nextInt(7); i > 0; i--) {
                int start = Math.max(0, random.nextInt(frames + 200) - 100);
                int length = 1 + random.nextInt(new int[] {4, 60, 60, 400, 2500}[random.nextInt(5)]);
                Channels channels = random.nextInt(3) == 0 ? Channels.of(random.nextInt(3)) : Channels.ALL;
                gaps.add(new Gap(start, start + length, channels));
            }
            byte[] bytes = new byte[frames * codec.frameBytes()];
            for (int channel = 0; channel < format.getChannels(); channel++) {
                double[] samples = Sounds.chord(random.nextLong(), format.getSampleRate(), frames);
                for (Gap gap : gaps) {
                    if (gap.channels().contains(channel) && gap.startFrame() < frames) {
                        Arrays.fill(samples, (int) gap.startFrame(), (int) Math.min(frames, gap.endFrame()), 0);
                    }
                }
                codec.encode(samples, 0, bytes, 0, channel, frames);
            }
            // With detection on, some of the damage is left for it to find.
            return new Case(
                    format,
                    drawSettings(random, detect),
                    bytes,
                    gaps.subList(detect ? gaps.size() / 2 : 0, gaps.size()));
        }

        private static AudioFormat drawFormat(Random random) {
            List<AudioFormat> kinds = new ArrayList<>(CodecsTest.linearFormats());
            kinds.addAll(CodecsTest.compandedFormats());
            AudioFormat kind = kinds.get(random.nextInt(kinds.size()));
            float rateHz = new float[] {8000, 8000, 8000, 11_025, 11_025, 22_254.5f}[random.nextInt(6)];
            int channels = 1 + random.nextInt(3);
            int bits = kind.getSampleSizeInBits();
            return new AudioFormat(
                    kind.getEncoding(), rateHz, bits, channels, channels * bits / 8, rateHz, kind.isBigEndian());
        }

        private static Settings drawSettings(Random random, boolean detect) {
            Settings.Builder settings = Settings.builder().detect(detect);
            if (random.nextBoolean()) {
                List<Method> methods = List.of(Method.values());
                settings.method(methods.get(random.nextInt(methods.size())));
            }
            if (random.nextBoolean()) {
                settings.maxLatency(Duration.ofMillis(new int[] {0, 1, 7, 20, 150}[random.nextInt(5)]));
            }
            if (random.nextInt(4) == 0) {
                settings.maxGap(Duration.ofMillis(random.nextInt(30)));
            }
            return settings.build();
        }

        byte[] repair(Hearing hearing, IntSupplier readBytes) {
            AudioInputStream source = new AudioInputStream(new ByteArrayInputStream(bytes), format, frames());
            RepairedStream stream = Gapmend.wrap(source, settings, hearing);
            for (Gap gap : gaps) {
                stream.markGap(Marker.ofFrames(gap.startFrame(), gap.endFrame()).onChannels(gap.channels()));
            }
            return Take.drain(stream, readBytes);
        }

        int frames() {
            return bytes.length / format.getFrameSize();
        }

        BitSet markedSamples() {
            BitSet samples = new BitSet();
            gaps.forEach(gap -> samples.or(samplesOf(gap, 0)));
            return samples;
        }

        BitSet samplesOf(Gap gap, double secondsAfter) {
            BitSet samples = new BitSet();
            long end = Math.min(frames(), gap.endFrame() + (long) (secondsAfter * format.getSampleRate()));
            for (int frame = (int) gap.startFrame(); frame < end; frame++) {
                for (int channel : gap.channels().indices(format.getChannels())) {
                    samples.set(frame * format.getChannels() + channel);
                }
            }
            return samples;
        }

        byte[] overwritten(byte[] audio, BitSet samples, int value) {
            byte[] copy = audio.clone();
            int size = format.getSampleSizeInBits() / 8;
            samples.stream().forEach(sample -> Arrays.fill(copy, sample * size, (sample + 1) * size, (byte) value));
            return copy;
        }
    }
}
