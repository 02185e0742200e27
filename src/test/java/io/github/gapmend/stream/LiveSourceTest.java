package io.github.gapmend.stream;

import static io.github.gapmend.testing.Take.FRAME_BYTES;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.gapmend.model.RepairedStream;
import io.github.gapmend.model.Settings;
import io.github.gapmend.testing.Take;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Random;
import javax.sound.sampled.AudioFormat;
import javax.sound.sampled.AudioInputStream;
import javax.sound.sampled.AudioSystem;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A stream that the plugin made, on a source that is not known to be stored, uses only the input that has arrived. */
class LiveSourceTest {
    private static final Take CLEAN = Take.of(1, 16_000);
    private static final int PACKET_FRAMES = 160;

    /** Holds all the bytes and gives only those that have arrived. A read that would block fails the test. */
    private static final class Connection extends ByteArrayInputStream {
        Connection(byte[] bytes) {
            super(bytes, 0, 0);
        }

        void deliverTo(int byteCount) {
            count = Math.min(buf.length, byteCount);
        }

        @Override
        public synchronized int read(byte[] bytes, int offset, int length) {
            assertTrue(length == 0 || pos < count || count == buf.length, "the read would block");
            return length == 0 ? 0 : super.read(bytes, offset, length);
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {4, 400, 4100, 100_000})
    void sourceThatHasAllArrived_givesTheBytesOfAFile(int readBytes) {
        Take take = CLEAN.silencing(3000, 3080).silencing(9000, 11_000);

        byte[] repaired = Take.drain(open(take.source()), () -> readBytes);

        assertArrayEquals(take.repaired(Settings.defaults()), repaired);
        assertTrue(take.sdrDb(repaired, 3000, 3080) > 15);
    }

    @Test
    void dropoutWhoseFarSideHasArrived_isFilled() throws IOException {
        Take take = CLEAN.silencing(8000, 8160);

        assertTrue(take.sdrDb(readInPackets(take, 5), 8000, 8160) > 15);
    }

    @Test
    void silenceWhoseEndHasNotArrived_passesAsItIs() throws IOException {
        Take take = CLEAN.silencing(8050, 9000);

        assertArrayEquals(take.bytes(), readInPackets(take, 0));
    }

    @Test
    void markedGapWhoseEndHasNotArrived_isContinuedFromThePast() throws IOException {
        Take take = CLEAN.losing(8000, 8400);

        assertTrue(take.sdrDb(readInPackets(take, 0), 8000, 8080) > 10);
    }

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3})
    void anyArrivalsAndReads_giveTheCountsOfTheSourceAlone(long seed) throws IOException {
        byte[] audio = CLEAN.silencing(0, 900).silencing(12_000, 16_000).bytes();
        Connection ours = new Connection(audio);
        Connection theirs = new Connection(audio);
        AudioInputStream with = open(new AudioInputStream(ours, Take.FORMAT, -1));
        AudioInputStream without = new AudioInputStream(theirs, Take.FORMAT, -1);
        Random random = new Random(seed);

        for (int arrived = 0; arrived < audio.length; ) {
            arrived += FRAME_BYTES * random.nextInt(300);
            ours.deliverTo(arrived);
            theirs.deliverTo(arrived);
            assertEquals(without.available(), with.available());
            if (without.available() > 0) {
                byte[] expected = new byte[random.nextInt(1500)];
                byte[] actual = expected.clone();
                assertEquals(without.read(expected), with.read(actual));
                assertArrayEquals(expected, actual);
            }
        }
    }

    /** Reads a packet at a time, while the sender is this many packets ahead. */
    private static byte[] readInPackets(Take take, int packetsAhead) throws IOException {
        int packetBytes = PACKET_FRAMES * FRAME_BYTES;
        Connection connection = new Connection(take.bytes());
        RepairedStream stream = open(new AudioInputStream(connection, Take.FORMAT, -1));
        take.markers().forEach(stream::markGap);
        ByteArrayOutputStream all = new ByteArrayOutputStream();
        while (all.size() < take.bytes().length) {
            connection.deliverTo(all.size() + (1 + packetsAhead) * packetBytes);
            all.write(stream.readNBytes(packetBytes));
        }
        return all.toByteArray();
    }

    private static RepairedStream open(AudioInputStream source) {
        return (RepairedStream) AudioSystem.getAudioInputStream(new AudioFormat.Encoding("GAPMEND"), source);
    }
}
