package io.github.gapmend.stream;

import static io.github.gapmend.testing.Take.FRAME_BYTES;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.gapmend.Gapmend;
import io.github.gapmend.model.Marker;
import io.github.gapmend.model.RepairListener;
import io.github.gapmend.model.RepairedStream;
import io.github.gapmend.model.Settings;
import io.github.gapmend.pcm.Codecs;
import io.github.gapmend.pcm.SampleCodec;
import io.github.gapmend.testing.Take;
import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackInputStream;
import java.time.Duration;
import java.util.Random;
import javax.sound.sampled.AudioFormat;
import javax.sound.sampled.AudioInputStream;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;

/** The wrapper against the JDK's own stream over the bytes that it should give. */
class StreamContractTest {
    private static final Take TAKE =
            Take.of(1, 12_000).losing(2000, 2040).losing(2100, 2110).losing(9000, 9080);
    private static final byte[] EXPECTED = TAKE.repaired();

    @Property(tries = 60, seed = "1", shrinking = ShrinkingMode.OFF)
    void anyCallsWithinTheMarksLimit_answerAsTheJdksStream(
            @ForAll long seed, @ForAll boolean knownLength, @ForAll boolean byThePlugin) throws IOException {
        long length = knownLength ? TAKE.frames() : -1;
        AudioInputStream jdk = new AudioInputStream(new ByteArrayInputStream(EXPECTED), Take.FORMAT, length);
        InputStream buffered = new BufferedInputStream(new ByteArrayInputStream(TAKE.bytes()), 64);
        AudioInputStream source = new AudioInputStream(buffered, Take.FORMAT, length);
        AudioInputStream ours = byThePlugin ? wrapAsIfLive(source) : TAKE.wrap(source);
        Random random = new Random(seed);
        jdk.mark(EXPECTED.length);
        ours.mark(EXPECTED.length);
        for (int call = 0; call < 60; call++) {
            int bytes = random.nextInt(random.nextBoolean() ? 10 : 8000);
            switch (random.nextInt(8)) {
                case 0 -> assertEquals(jdk.skip(bytes - 2), ours.skip(bytes - 2));
                case 1 -> {
                    jdk.mark(EXPECTED.length);
                    ours.mark(EXPECTED.length);
                }
                case 2 -> {
                    jdk.reset();
                    ours.reset();
                }
                default ->
                    assertArrayEquals(
                            jdk.readNBytes(bytes - bytes % FRAME_BYTES), ours.readNBytes(bytes - bytes % FRAME_BYTES));
            }
            assertTrue(knownLength ? jdk.available() == ours.available() : ours.available() <= jdk.available());
        }
    }

    @Example
    void formatLengthAndMarkSupport_areTheSources() {
        InputStream unmarkable = new PushbackInputStream(new ByteArrayInputStream(TAKE.bytes()));
        RepairedStream known = Gapmend.wrap(TAKE.source());
        RepairedStream unknown = Gapmend.wrap(new AudioInputStream(unmarkable, Take.FORMAT, -1));

        assertSame(Take.FORMAT, known.getFormat());
        assertEquals(12_000, known.getFrameLength());
        assertTrue(known.markSupported());
        assertEquals(-1, unknown.getFrameLength());
        assertFalse(unknown.markSupported());
    }

    @Example
    void read_givesWholeFramesAndChecksItsArguments() throws IOException {
        RepairedStream stream = TAKE.wrap(TAKE.source());

        assertEquals(0, stream.read(new byte[3]));
        assertEquals(8, stream.read(new byte[11]));
        assertThrows(IOException.class, stream::read);
        assertThrows(IndexOutOfBoundsException.class, () -> stream.read(new byte[8], 4, 8));
        assertEquals(EXPECTED.length - 8, stream.read(new byte[100_000]));
        assertEquals(-1, stream.read(new byte[8]));
        assertEquals(-1, stream.read(new byte[8]));
    }

    @Example
    void oneByteFrames_canBeReadOneByOne() throws IOException {
        InputStream bytes = new ByteArrayInputStream(new byte[] {1, -2});
        RepairedStream stream = Gapmend.wrap(new AudioInputStream(bytes, new AudioFormat(8000, 8, 1, true, false), 2));

        assertArrayEquals(new int[] {1, 254, -1}, new int[] {stream.read(), stream.read(), stream.read()});
    }

    @Example
    void emptySource_endsAtOnce() throws IOException {
        RepairedStream stream = TAKE.wrap(new AudioInputStream(InputStream.nullInputStream(), Take.FORMAT, 0));

        assertEquals(-1, stream.read(new byte[8]));
    }

    @Example
    void hostThatReadsWhileAvailable_getsEveryFrame() throws IOException {
        RepairedStream stream = TAKE.wrap(TAKE.source(), Settings.defaults(), RepairListener.NONE);
        ByteArrayOutputStream all = new ByteArrayOutputStream();

        while (stream.available() > 0) {
            all.write(stream.readNBytes(40));
        }

        assertArrayEquals(TAKE.repaired(Settings.defaults()), all.toByteArray());
    }

    @Example
    void resetPastTheLimit_returnsToTheMarkAndFillsAgain() throws IOException {
        RepairedStream stream = TAKE.wrap(TAKE.source());
        stream.readNBytes(5000 * FRAME_BYTES);
        stream.mark(0);
        Take.drain(stream);

        stream.reset();
        byte[] again = Take.drain(stream);

        assertArrayEquals(Take.slice(EXPECTED, 5000, 9000), Take.slice(again, 0, 4000));
        assertTrue(TAKE.sdrDb(after(5000, again), 9000, 9080) > 15);
    }

    @Example
    void resetWithoutAMark_loopsWithEveryMarkerEverGiven() throws IOException {
        RepairedStream stream = TAKE.wrap(TAKE.source());
        Take.drain(stream);
        for (int i = 0; i < 200; i++) {
            stream.markGap(Marker.ofFrames(20_000 + i, 20_001 + i));
        }

        stream.reset();

        assertArrayEquals(EXPECTED, Take.drain(stream));
    }

    @Example
    void farSkip_seeksInTheSourceAndKeepsMarkersInPlace() throws IOException {
        Take take = Take.of(3, 80_000).losing(100, 140).losing(70_010, 70_090);
        Settings shortHistory =
                Take.MARKED_ONLY.toBuilder().history(Duration.ZERO).build();
        long[] skippedInSource = {0};
        InputStream bytes = new ByteArrayInputStream(take.bytes()) {
            @Override
            public synchronized long skip(long count) {
                skippedInSource[0] += count;
                return super.skip(count);
            }
        };
        RepairedStream stream =
                take.wrap(new AudioInputStream(bytes, Take.FORMAT, 80_000), shortHistory, RepairListener.NONE);
        stream.readNBytes(10 * FRAME_BYTES);

        assertEquals(69_990 * FRAME_BYTES, stream.skip(69_990 * FRAME_BYTES + 3));
        byte[] rest = Take.drain(stream);

        assertTrue(skippedInSource[0] > 30_000 * FRAME_BYTES);
        assertArrayEquals(Take.slice(take.bytes(), 70_090, 80_000), Take.slice(rest, 90, 10_000));
        assertTrue(take.sdrDb(after(70_000, rest), 70_010, 70_090) > 15);
    }

    @Example
    void skipPastTheEnd_stopsThere() throws IOException {
        RepairedStream stream = TAKE.wrap(TAKE.source());
        stream.readNBytes(40);

        assertEquals(EXPECTED.length - 40, stream.skip(Long.MAX_VALUE));
        assertEquals(0, stream.skip(Long.MIN_VALUE));
        assertEquals(-1, stream.read(new byte[8]));
    }

    private static AudioInputStream wrapAsIfLive(AudioInputStream source) {
        SampleCodec codec = Codecs.of(Take.FORMAT).orElseThrow();
        RepairedStream stream =
                new RepairingStream(source, ReadAhead.available(source), codec, Take.MARKED_ONLY, RepairListener.NONE);
        TAKE.markers().forEach(stream::markGap);
        return stream;
    }

    private static byte[] after(int frames, byte[] rest) {
        byte[] whole = new byte[frames * FRAME_BYTES + rest.length];
        System.arraycopy(rest, 0, whole, frames * FRAME_BYTES, rest.length);
        return whole;
    }
}
