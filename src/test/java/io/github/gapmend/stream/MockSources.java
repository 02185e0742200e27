package io.github.gapmend.stream;

import static org.mockito.ArgumentMatchers.any;
import static org.mockito.ArgumentMatchers.anyInt;
import static org.mockito.Mockito.mock;
import static org.mockito.Mockito.when;

import io.github.gapmend.testing.Take;
import java.io.IOException;
import javax.sound.sampled.AudioInputStream;
import javax.sound.sampled.AudioSystem;

/** Sources of unknown length and with no mark, as most decoders are, whose reads follow a script. */
final class MockSources {
    interface Script {
        /** Returns the most bytes that a read gives, or throws. */
        int bytesFor(int call, int positionBytes) throws IOException, InterruptedException;
    }

    private MockSources() {}

    static AudioInputStream scripted(Take take, Script script) throws IOException {
        AudioInputStream source = mock(AudioInputStream.class);
        when(source.getFormat()).thenReturn(Take.FORMAT);
        when(source.getFrameLength()).thenReturn((long) AudioSystem.NOT_SPECIFIED);
        int[] calls = {0};
        int[] position = {0};
        when(source.read(any(), anyInt(), anyInt())).thenAnswer(call -> {
            int allowed = script.bytesFor(calls[0]++, position[0]);
            int left = take.bytes().length - position[0];
            int count = Math.min(Math.min(allowed, left), call.<Integer>getArgument(2));
            System.arraycopy(take.bytes(), position[0], call.getArgument(0), call.getArgument(1), count);
            position[0] += count;
            return left == 0 ? -1 : count;
        });
        return source;
    }
}
