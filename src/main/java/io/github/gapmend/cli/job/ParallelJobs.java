package io.github.gapmend.cli.job;

import io.github.gapmend.cli.io.Messages;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.function.ToIntFunction;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/**
 * The flag --jobs, and the threads that it asks for. What the jobs print comes out on the calling thread, in the order of
 * the jobs, just as if they had run one after another.
 */
public final class ParallelJobs {
    // Enough for the history and the work of a long fill in stereo, with room for the collector.
    private static final long HEAP_BYTES_A_JOB = 96 << 20;

    // These two bound the output that waits for a slow job. A job that has more to say waits too.
    private static final int STARTED_JOBS_A_THREAD = 64;
    private static final int WAITING_OUTPUTS_A_JOB = 4096;

    @SuppressWarnings("UnnecessaryLambda") // It is compared by identity.
    private static final Runnable END = () -> {};

    private record Started(BlockingQueue<Runnable> outputs, Future<Integer> exitCode) {}

    private int threads = defaultThreads(
            Runtime.getRuntime().availableProcessors(), Runtime.getRuntime().maxMemory());

    @Spec(Spec.Target.MIXEE)
    @SuppressWarnings("NullAway.Init")
    CommandSpec command;

    static int defaultThreads(int cores, long heapBytes) {
        return (int) Math.max(1, Math.min(cores, heapBytes / HEAP_BYTES_A_JOB));
    }

    @Option(
            names = "--jobs",
            paramLabel = "N",
            order = 5,
            description = "Work on N files, or N gaps of one file, at a time (default: one for each core).")
    void threads(int count) {
        if (count < 1) {
            throw new ParameterException(command.commandLine(), "--jobs must be at least 1");
        }
        threads = count;
    }

    /** Returns how many threads each of so many jobs may use for its fills. */
    public int threadsAJob(int jobCount) {
        return Math.max(1, threads / Math.max(1, jobCount));
    }

    /** Runs each job with messages of its own, and returns their exit codes. */
    public int[] run(List<ToIntFunction<Messages>> jobs, Messages messages)
            throws InterruptedException, ExecutionException {
        if (threads == 1 || jobs.size() == 1) {
            return jobs.stream().mapToInt(job -> job.applyAsInt(messages)).toArray();
        }
        ExecutorService pool = Executors.newFixedThreadPool(Math.min(threads, jobs.size()));
        try {
            int[] exitCodes = new int[jobs.size()];
            Deque<Started> started = new ArrayDeque<>();
            Iterator<ToIntFunction<Messages>> waiting = jobs.iterator();
            for (int i = 0; i < exitCodes.length; i++) {
                while (waiting.hasNext() && started.size() < (long) STARTED_JOBS_A_THREAD * threads) {
                    started.addLast(start(waiting.next(), messages, pool));
                }
                Started first = started.removeFirst();
                for (Runnable output = first.outputs.take(); output != END; output = first.outputs.take()) {
                    output.run();
                }
                exitCodes[i] = first.exitCode.get();
            }
            return exitCodes;
        } finally {
            pool.shutdownNow();
        }
    }

    private static Started start(ToIntFunction<Messages> job, Messages messages, ExecutorService pool) {
        BlockingQueue<Runnable> outputs = new LinkedBlockingQueue<>(WAITING_OUTPUTS_A_JOB);
        return new Started(outputs, pool.submit(() -> {
            try {
                return job.applyAsInt(messages.through(output -> put(outputs, output)));
            } finally {
                put(outputs, END);
            }
        }));
    }

    private static void put(BlockingQueue<Runnable> outputs, Runnable output) {
        try {
            outputs.put(output);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException("the run was stopped");
        }
    }
}
