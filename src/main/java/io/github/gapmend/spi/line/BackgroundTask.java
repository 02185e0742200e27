package io.github.gapmend.spi.line;

import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;

/** Runs a task in the background whenever it is woken. Its daemon thread ends when idle, so a dropped line has none. */
final class BackgroundTask {
    private static final long IDLE_SECONDS = 1;

    private final Runnable task;
    private final ThreadPoolExecutor executor;

    BackgroundTask(String name, int priority, Runnable task) {
        this.task = task;
        // One waiting run covers any number of calls, so the others are discarded.
        executor = new ThreadPoolExecutor(1, 1, IDLE_SECONDS, TimeUnit.SECONDS, new ArrayBlockingQueue<>(1));
        executor.setThreadFactory(work -> daemon(name, priority, work));
        executor.setRejectedExecutionHandler(new ThreadPoolExecutor.DiscardPolicy());
        executor.allowCoreThreadTimeOut(true);
    }

    /** Has the task run at least once more. */
    void wake() {
        executor.execute(task);
    }

    void end() {
        executor.shutdown();
    }

    @SuppressWarnings("ThreadPriorityCheck") // Only a hint: nothing relies on it.
    private static Thread daemon(String name, int priority, Runnable work) {
        Thread thread = new Thread(work, name);
        thread.setDaemon(true);
        thread.setPriority(priority);
        return thread;
    }
}
