package io.github.gapmend;

import static io.github.gapmend.testing.Take.FRAME_BYTES;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.gapmend.model.Channels;
import io.github.gapmend.model.Gap;
import io.github.gapmend.model.Settings;
import io.github.gapmend.testing.Allocation;
import io.github.gapmend.testing.Hearing;
import io.github.gapmend.testing.Pcm16;
import io.github.gapmend.testing.Speech;
import io.github.gapmend.testing.Take;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import javax.sound.sampled.AudioFormat;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class ConcealerTest {
    private static final int PACKET_FRAMES = 80;
    private static final int PACKET_BYTES = PACKET_FRAMES * FRAME_BYTES;
    private static final Take CLEAN = Take.of(1, 8000);

    @BeforeAll
    static void restoreMockedClasses() {
        Allocation.restoreMockedClasses();
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 3, 40, 5000})
    void cleanPackets_comeOutUnchangedAfterTheLatency(int latencyMs) {
        Take take = Take.of(1, 48_000);
        Concealer concealer = Gapmend.openConcealer(Take.FORMAT, detectingWithin(latencyMs));
        byte[] expected = new byte[take.bytes().length];
        int delayBytes = 8 * latencyMs * FRAME_BYTES;
        System.arraycopy(take.bytes(), 0, expected, delayBytes, expected.length - delayBytes);

        assertEquals(8 * latencyMs, concealer.latencyFrames());
        assertArrayEquals(expected, play(concealer, take, Set.of()));
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 5, 15, 60})
    void lostPackets_areFilledAndReportedAsOneGap(int latencyMs) {
        Hearing hearing = new Hearing();
        Concealer concealer = Gapmend.openConcealer(Take.FORMAT, detectingWithin(latencyMs), hearing);

        byte[] played = play(concealer, CLEAN, Set.of(50, 51));

        byte[] aligned = Take.slice(played, concealer.latencyFrames(), 8000);
        assertTrue(CLEAN.sdrDb(aligned, 4000, 4160) > 10);
        assertArrayEquals(Take.slice(CLEAN.bytes(), 0, 4000), Take.slice(aligned, 0, 4000));
        assertArrayEquals(Take.slice(CLEAN.bytes(), 4200, 7000), Take.slice(aligned, 4200, 7000));
        assertEquals(List.of(new Gap(4000, 4160, Channels.ALL)), hearing.gaps());
        assertEquals(List.of(), hearing.suspects);
    }

    @Test
    void withoutABudget_givesWhatAStreamWithNoLookAheadGives() {
        Concealer concealer = Gapmend.openConcealer(Take.FORMAT, Take.MARKED_ONLY);

        assertArrayEquals(
                CLEAN.losing(0, 80).losing(4000, 4160).repaired(Take.within(0)),
                play(concealer, CLEAN, Set.of(0, 50, 51)));
    }

    @Test
    void packetOfManySeconds_isTakenWhole() {
        byte[] audio = Take.of(1, 80_000).bytes();
        byte[] packet = audio.clone();

        Gapmend.openConcealer(Take.FORMAT, Take.within(10)).receive(packet, 0, packet.length);

        assertArrayEquals(Take.slice(audio, 0, 79_920), Take.slice(packet, 80, 80_000));
    }

    @Test
    void whenDisabled_aLostPacketIsTheEncodingsSilence() {
        AudioFormat unsigned = new AudioFormat(8000, 8, 1, false, false);
        byte[] packet = {1, 2, 3, 4};

        Gapmend.openConcealer(unsigned, Settings.builder().enabled(false).build())
                .conceal(packet, 1, 2);

        assertArrayEquals(new byte[] {1, -128, -128, 4}, packet);
    }

    @Test
    void packetThatSplitsAFrameOrOverrunsItsArray_isRefused() {
        Concealer concealer = Gapmend.openConcealer(Take.FORMAT, Settings.defaults());

        assertEquals(
                "a packet of 6 bytes is not a whole number of 4-byte frames",
                assertThrows(IllegalArgumentException.class, () -> concealer.receive(new byte[8], 0, 6))
                        .getMessage());
        assertThrows(IndexOutOfBoundsException.class, () -> concealer.conceal(new byte[8], 4, 8));
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 20, 300})
    void cleanPackets_allocateNothing(int latencyMs) throws Exception {
        Take take = Take.of(1, 40_000);
        // Loading a class allocates.
        play(Gapmend.openConcealer(Take.FORMAT, detectingWithin(latencyMs)), take, Set.of());
        Concealer concealer = Gapmend.openConcealer(Take.FORMAT, detectingWithin(latencyMs));
        byte[] audio = take.bytes();

        long bytes = Allocation.bytesOf(() -> {
            for (int offset = 0; offset < audio.length; offset += PACKET_BYTES) {
                concealer.receive(audio, offset, PACKET_BYTES);
            }
            return audio;
        });

        assertTrue(bytes < Allocation.NOISE_BYTES, bytes + " bytes in 500 packets");
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void lostPackets_allocateNothingOnceWarm(boolean isSpeech) throws Exception {
        double[] voice = Speech.syllables(1, 130, Take.RATE_HZ, 40_000);
        byte[] audio =
                isSpeech ? Pcm16.encode(voice, voice) : Take.of(1, 40_000).bytes();
        // Examining the pauses between syllables allocates, whether or not packets are lost.
        Concealer concealer = Gapmend.openConcealer(Take.FORMAT, isSpeech ? Take.MARKED_ONLY : Settings.defaults());
        byte[] packet = new byte[PACKET_BYTES];
        Callable<byte[]> call = () -> {
            for (int index = 0; index < audio.length / PACKET_BYTES; index++) {
                System.arraycopy(audio, index * PACKET_BYTES, packet, 0, PACKET_BYTES);
                if (index % 10 < 7) {
                    concealer.receive(packet, 0, PACKET_BYTES);
                } else {
                    concealer.conceal(packet, 0, PACKET_BYTES);
                }
            }
            return packet;
        };
        call.call();

        long bytes = Allocation.bytesOf(call);

        assertTrue(bytes < Allocation.NOISE_BYTES, bytes + " bytes in 50 bursts");
    }

    private static Settings detectingWithin(int latencyMs) {
        return Take.within(latencyMs).toBuilder().detect(true).build();
    }

    private static byte[] play(Concealer concealer, Take take, Set<Integer> lostPackets) {
        byte[] audio = take.bytes().clone();
        for (int offset = 0; offset < audio.length; offset += PACKET_BYTES) {
            if (lostPackets.contains(offset / PACKET_BYTES)) {
                Arrays.fill(audio, offset, offset + PACKET_BYTES, (byte) 0x55);
                concealer.conceal(audio, offset, PACKET_BYTES);
            } else {
                concealer.receive(audio, offset, PACKET_BYTES);
            }
        }
        return audio;
    }
}
