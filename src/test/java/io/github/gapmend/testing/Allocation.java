package io.github.gapmend.testing;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.concurrent.Callable;
import org.mockito.Mockito;

/** Counts what the calling thread allocates. */
public final class Allocation {
    /** The JVM itself makes a few strings on a thread whose code it compiles. */
    public static final long NOISE_BYTES = 2048;

    private static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();

    private Allocation() {}

    /** A class that some test has mocked allocates in every call until it is restored. */
    public static void restoreMockedClasses() {
        Mockito.clearAllCaches();
    }

    public static long bytesOf(Callable<?> work) throws Exception {
        long before = THREADS.getCurrentThreadAllocatedBytes();
        work.call();
        return THREADS.getCurrentThreadAllocatedBytes() - before;
    }
}
