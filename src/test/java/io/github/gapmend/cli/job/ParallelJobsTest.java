package io.github.gapmend.cli.job;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.github.gapmend.cli.io.Messages;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

class ParallelJobsTest {
    @Test
    @Timeout(60)
    void jobsThatFinishInReverse_runAtOnceByDefaultAndPrintInOrder() throws Exception {
        Runtime runtime = Runtime.getRuntime();
        int count = ParallelJobs.defaultThreads(runtime.availableProcessors(), runtime.maxMemory());
        List<ToIntFunction<Messages>> jobs = new ArrayList<>();
        CompletableFuture<Boolean> later = CompletableFuture.completedFuture(true);
        for (int i = count - 1; i >= 0; i--) {
            CompletableFuture<Boolean> done = new CompletableFuture<>();
            jobs.add(0, job(i, later, done));
            later = done;
        }
        StringWriter text = new StringWriter();
        PrintWriter out = new PrintWriter(text, true);

        int[] exitCodes = new ParallelJobs().run(jobs, new Messages(out, out, false));

        assertArrayEquals(IntStream.range(0, count).toArray(), exitCodes);
        assertArrayEquals(
                exitCodes, text.toString().lines().mapToInt(Integer::parseInt).toArray());
    }

    private static ToIntFunction<Messages> job(
            int number, CompletableFuture<Boolean> awaited, CompletableFuture<Boolean> done) {
        return messages -> {
            awaited.join();
            messages.result(String.valueOf(number));
            done.complete(true);
            return number;
        };
    }

    @Test
    void defaultThreads_areOneACoreAsFarAsTheHeapAllows() {
        assertEquals(16, ParallelJobs.defaultThreads(16, 4L << 30));
        assertEquals(2, ParallelJobs.defaultThreads(16, 256 << 20));
        assertEquals(1, ParallelJobs.defaultThreads(16, 32 << 20));
    }
}
