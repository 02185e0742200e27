package io.github.gapmend.engine;

import io.github.gapmend.engine.EarlierFills.Running;
import io.github.gapmend.model.Method;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ForkJoinPool;
import org.jspecify.annotations.Nullable;

/**
 * Computes two-sided fills, at once or on a pool. On a pool each fill waits only when it reads frames that an earlier one
 * has yet to write, so the samples and the reports are the same either way.
 */
final class FillQueue {
    // Fills end in order, so a thread often needs a later one to work on.
    private static final int FILLS_A_THREAD = 3;

    private static final class Entry {
        final FillTask task;
        final Running running;
        boolean endsBatch;

        Entry(FillTask task) {
            this.task = task;
            running = new Running(task.firstFilledFrame(), task.filledEndFrame(), new CompletableFuture<>());
        }
    }

    private final RepairNotifier notifier;
    private final Deque<Entry> entries = new ArrayDeque<>();
    private @Nullable ForkJoinPool pool;
    private long firstUnwrittenFrame = Long.MAX_VALUE;

    FillQueue(RepairNotifier notifier) {
        this.notifier = notifier;
    }

    /** A fork-join pool is needed because it replaces a thread that waits for another's result. */
    void computeOn(ForkJoinPool threads) {
        pool = threads;
    }

    void add(FillTask task) {
        ForkJoinPool threads = pool;
        if (threads == null) {
            task.report(notifier, task.compute(EarlierFills.NONE));
            return;
        }
        if (entries.size() >= FILLS_A_THREAD * threads.getParallelism()) {
            finishOldest();
        }
        EarlierFills earlier =
                new EarlierFills(entries.stream().map(entry -> entry.running).toList());
        Entry entry = new Entry(task);
        entries.add(entry);
        firstUnwrittenFrame = Math.min(firstUnwrittenFrame, task.firstFilledFrame());
        threads.execute(() -> compute(task, earlier, entry.running.result()));
    }

    private static void compute(FillTask task, EarlierFills earlier, CompletableFuture<Method> result) {
        try {
            result.complete(task.compute(earlier));
        } catch (RuntimeException | Error e) {
            result.completeExceptionally(e);
        }
    }

    /** Has the repairs so far reported together, once they are all written. */
    void endBatch() {
        if (entries.isEmpty()) {
            notifier.flush();
        } else {
            entries.getLast().endsBatch = true;
        }
    }

    /** Returns the first frame that a fill may still write, or {@code Long.MAX_VALUE}. */
    long firstUnwrittenFrame() {
        return firstUnwrittenFrame;
    }

    /** Waits for the fills that start before a frame, and takes in any others that have ended. */
    void finishBefore(long frame) {
        while (!entries.isEmpty()
                && (firstUnwrittenFrame < frame
                        || entries.element().running.result().isDone())) {
            finishOldest();
        }
    }

    void finishAll() {
        finishBefore(Long.MAX_VALUE);
    }

    private void finishOldest() {
        Entry oldest = entries.remove();
        try {
            oldest.task.report(notifier, oldest.running.result().join());
        } catch (CompletionException e) {
            if (e.getCause() instanceof Error error) {
                throw error;
            }
            throw e.getCause() instanceof RuntimeException cause ? cause : e;
        }
        if (oldest.endsBatch) {
            notifier.flush();
        }
        firstUnwrittenFrame = Long.MAX_VALUE;
        for (Entry entry : entries) {
            firstUnwrittenFrame = Math.min(firstUnwrittenFrame, entry.running.startFrame());
        }
    }
}
