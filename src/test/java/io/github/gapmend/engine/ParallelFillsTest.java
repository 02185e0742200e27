package io.github.gapmend.engine;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.mockito.ArgumentMatchers.any;
import static org.mockito.ArgumentMatchers.anyDouble;
import static org.mockito.ArgumentMatchers.anyInt;
import static org.mockito.Mockito.mock;
import static org.mockito.Mockito.when;

import io.github.gapmend.fill.FillPlan;
import io.github.gapmend.fill.Filler;
import io.github.gapmend.fill.forward.ForwardFiller;
import io.github.gapmend.model.Channels;
import io.github.gapmend.model.Marker;
import io.github.gapmend.model.Method;
import io.github.gapmend.model.Repair;
import io.github.gapmend.model.Settings;
import io.github.gapmend.pcm.Codecs;
import io.github.gapmend.pcm.SampleCodec;
import io.github.gapmend.testing.Hearing;
import io.github.gapmend.testing.Pcm16;
import io.github.gapmend.testing.Sounds;
import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mockito.stubbing.Answer;

/** An engine that computes its fills on a pool. */
class ParallelFillsTest {
    private static final int RATE_HZ = 8000;
    private static final int FRAMES = 20 * RATE_HZ;
    private static final int[] GAP_FRAMES = {1, 20, 80, 160, 300, 900, 2400, 5000};
    private static final SampleCodec CODEC = Codecs.of(Pcm16.format(RATE_HZ, 2)).orElseThrow();

    private final double[][] music = {Sounds.chord(1, RATE_HZ, FRAMES), Sounds.chord(2, RATE_HZ, FRAMES)};
    private final ForkJoinPool pool = new ForkJoinPool(4);
    private final Hearing heard = new Hearing();

    @AfterEach
    void stopPool() {
        pool.shutdown();
    }

    @ParameterizedTest
    @CsvSource({"1, max-gap, 500", "2, max-gap, 2000", "3, max-latency, 250", "4, history, 0"})
    void samplesAndReports_areThoseOfOneThread(int seed, String setting, String value) {
        Settings settings = Settings.builder().set(setting, value).build();
        List<Marker> markers = damageAtRandom(new Random(seed));
        Hearing heardAlone = new Hearing();
        Engine parallel = new Engine(CODEC, settings, heard);
        parallel.fillOn(pool);

        assertArrayEquals(run(new Engine(CODEC, settings, heardAlone), markers), run(parallel, markers));
        assertEquals(heardAlone.repairs, heard.repairs);
        assertTrue(heard.repairs.size() > 20);
    }

    @Test
    void distantGaps_areFilledAtTheSameTime() {
        CountDownLatch bothStarted = new CountDownLatch(2);

        fillTwoGaps(call -> {
            bothStarted.countDown();
            return bothStarted.await(30, TimeUnit.SECONDS) ? Method.JANSSEN : Method.FORWARD;
        });

        assertEquals(
                List.of(Method.JANSSEN, Method.JANSSEN),
                heard.repairs.stream().map(Repair::method).toList());
    }

    @Test
    void errorOnAnotherThread_reachesTheCaller() {
        assertThrows(
                OutOfMemoryError.class,
                () -> fillTwoGaps(call -> {
                    throw new OutOfMemoryError();
                }));
    }

    private void fillTwoGaps(Answer<Method> fill) {
        Filler filler = mock(Filler.class);
        when(filler.contextFrames(anyInt(), anyDouble())).thenReturn(100);
        when(filler.fill(any())).thenAnswer(fill);
        Engine engine = new Engine(CODEC, Settings.defaults(), new FillPlan(filler, new ForwardFiller()), heard, 0);
        engine.fillOn(pool);
        run(engine, List.of(Marker.ofFrames(8000, 8100), Marker.ofFrames(12_000, 12_100)));
    }

    /** Cuts gaps into one channel or both, and marks some by their ends and some by a point. */
    private List<Marker> damageAtRandom(Random random) {
        List<Marker> markers = new ArrayList<>();
        for (int start = RATE_HZ; start < FRAMES - RATE_HZ; start += 1 + random.nextInt(RATE_HZ / 2)) {
            int end = start + GAP_FRAMES[random.nextInt(GAP_FRAMES.length)];
            Channels channels = random.nextBoolean() ? Channels.ALL : Channels.of(random.nextInt(2));
            for (int channel : channels.indices(2)) {
                Arrays.fill(music[channel], start, end, 0);
            }
            markers.add(
                    Marker.ofFrames(start, random.nextInt(8) == 0 ? start : end).onChannels(channels));
            start = end;
        }
        return markers;
    }

    private byte[] run(Engine engine, List<Marker> markers) {
        markers.forEach(engine::mark);
        byte[] input = Pcm16.encode(music);
        ByteArrayOutputStream output = new ByteArrayOutputStream();
        for (int done = 0; done < input.length; drain(engine, output)) {
            done += engine.write(input, done, Math.min(4096, input.length - done));
        }
        engine.finish();
        drain(engine, output);
        return output.toByteArray();
    }

    private static void drain(Engine engine, ByteArrayOutputStream output) {
        byte[] bytes = new byte[engine.readableBytes()];
        output.write(bytes, 0, engine.read(bytes, 0, bytes.length));
    }
}
