package io.github.gapmend.spi.line;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.mockito.ArgumentMatchers.eq;
import static org.mockito.ArgumentMatchers.same;
import static org.mockito.Mockito.mock;
import static org.mockito.Mockito.verify;
import static org.mockito.Mockito.when;

import io.github.gapmend.Gapmend;
import io.github.gapmend.testing.Tune;
import java.util.Arrays;
import javax.sound.sampled.AudioInputStream;
import javax.sound.sampled.Clip;
import org.junit.jupiter.api.Test;
import org.mockito.ArgumentCaptor;

class RepairingClipTest {
    private final Clip device = mock(Clip.class);
    private final Clip clip = new RepairingClip(device, Gapmend::wrap);

    @Test
    void stream_reachesTheDeviceRepairedAndWithItsLength() throws Exception {
        clip.open(Tune.stream(Tune.damaged()));

        ArgumentCaptor<AudioInputStream> loaded = ArgumentCaptor.forClass(AudioInputStream.class);
        verify(device).open(loaded.capture());
        assertEquals(Tune.FRAMES, loaded.getValue().getFrameLength());
        Tune.assertRepaired(loaded.getValue().readAllBytes());
    }

    @Test
    void partOfAnArray_isRepairedInACopy() throws Exception {
        byte[] damaged = Tune.damaged();
        byte[] data = new byte[damaged.length + 10];
        System.arraycopy(damaged, 0, data, 3, damaged.length);

        clip.open(Tune.FORMAT, data, 3, damaged.length);

        ArgumentCaptor<AudioInputStream> loaded = ArgumentCaptor.forClass(AudioInputStream.class);
        verify(device).open(loaded.capture());
        Tune.assertRepaired(loaded.getValue().readAllBytes());
        assertArrayEquals(damaged, Arrays.copyOfRange(data, 3, 3 + damaged.length));
    }

    @Test
    void badRange_isLeftForTheDeviceToRefuse() throws Exception {
        byte[] data = new byte[8];

        clip.open(Tune.FORMAT, data, 4, 8);

        verify(device).open(same(Tune.FORMAT), same(data), eq(4), eq(8));
    }

    @Test
    void loopingAndPosition_areTheDevices() {
        when(device.getFrameLength()).thenReturn(77);

        clip.setLoopPoints(1, 2);
        clip.setFramePosition(3);
        clip.loop(4);

        verify(device).setLoopPoints(1, 2);
        verify(device).setFramePosition(3);
        verify(device).loop(4);
        assertEquals(77, clip.getFrameLength());
    }
}
