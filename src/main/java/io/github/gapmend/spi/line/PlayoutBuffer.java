package io.github.gapmend.spi.line;

import io.github.gapmend.pcm.ByteRing;
import java.util.Arrays;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.function.BinaryOperator;
import java.util.function.BooleanSupplier;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/**
 * The audio that a host has written and the device has not taken, shared by three threads. The host appends to it, the
 * repairer overwrites it in place, and the feeder sends it on, repaired or not. Positions count bytes since the line
 * opened.
 */
final class PlayoutBuffer {
    // Clean audio takes the repairer far less. Beyond this it is filling a gap, and the host need not wait for it.
    private static final long SLOW_JOB_NANOS = TimeUnit.MILLISECONDS.toNanos(20);
    private static final long POLL_NANOS = SLOW_JOB_NANOS / 4;

    /** Audio for the device, with the counts of flushes and starts when it was claimed. */
    record Slice(int flushes, int starts, byte[] bytes) {}

    /**
     * Audio for the repairer.
     *
     * @param generation changes when the audio no longer follows on from the last job's
     * @param start the position of the first byte
     * @param bytes the original audio, which may be empty
     * @param wanted all before this position is needed soon
     * @param forced all before this position can wait no longer
     */
    record Job(int generation, long start, byte[] bytes, long wanted, long forced) {}

    private final LineSizes sizes;
    private final ByteRing ring;
    private final LongSupplier nanoClock;
    // The repairer's progress: repaired <= examined <= accepted. It may be ahead of the feeder or behind it.
    private long accepted;
    private long examined;
    private long repaired;
    // The feeder's progress: sent <= claimed <= accepted. What is claimed can no longer change.
    private long claimed;
    private long sent;
    // How far the device will soon need audio, and how far a drain needs it now.
    private long wanted;
    private long drainTo;
    // Counts by which a thread that worked outside the lock sees that its work is out of date.
    private int flushes;
    private int starts;
    private int restarts;
    private int interruptions;
    // Whether the repairer keeps audio back until it has seen more.
    private boolean holding;
    private boolean repairing;
    private long repairingSinceNanos;
    private @Nullable Slice inFlight;

    PlayoutBuffer(LineSizes sizes, LongSupplier nanoClock) {
        this.nanoClock = nanoClock;
        this.sizes = sizes;
        // The last second is for a repairer that has fallen behind the device.
        ring = new ByteRing(sizes.writeAhead() + sizes.chunk() + sizes.second());
    }

    synchronized int unsentBytes() {
        return (int) (accepted - sent);
    }

    synchronized int unclaimedBytes() {
        return (int) (accepted - claimed);
    }

    /** Returns a count that rises whenever a waiting host should return. */
    synchronized int interruptions() {
        return interruptions;
    }

    synchronized void interrupt() {
        interruptions++;
        notifyAll();
    }

    /** Notes that the line has been started, so that a refusal from before no longer counts. */
    synchronized void noteStart() {
        starts++;
    }

    /** Appends at most a chunk, once there is room. Returns false if interrupted first. */
    synchronized boolean append(byte[] bytes, int offset, int length, int interruptionsBefore) {
        if (!awaitRoom(interruptionsBefore)) {
            return false;
        }
        ring.put(accepted, bytes, offset, length);
        accepted += length;
        if (accepted - examined > ring.capacity()) {
            restartAt(Math.max(claimed, accepted - length));
        }
        notifyAll();
        return true;
    }

    /** Waits until the device has everything, or more input would help the repairer. Returns false if interrupted. */
    synchronized boolean awaitRoom(int interruptionsBefore) {
        return await(this::hasRoom, interruptionsBefore);
    }

    private boolean hasRoom() {
        boolean stalled = holding || (repairing && nanoClock.getAsLong() - repairingSinceNanos > SLOW_JOB_NANOS);
        return sent == accepted || (stalled && repaired <= sent && accepted - sent < sizes.writeAhead());
    }

    /** Ends the wait for more context, for all that has been written. */
    synchronized void demandAll() {
        drainTo = accepted;
    }

    synchronized void awaitDemanded(int interruptionsBefore, BooleanSupplier cancelled) {
        await(() -> sent >= drainTo || cancelled.getAsBoolean(), interruptionsBefore);
    }

    /** Waits for one polling interval. Returns false if interrupted. */
    synchronized boolean awaitBriefly(int interruptionsBefore) {
        pause(POLL_NANOS);
        return interruptions == interruptionsBefore;
    }

    synchronized void discard() {
        flushes++;
        sent = accepted;
        claimed = accepted;
        restartAt(accepted);
        interrupt();
    }

    /** Waits briefly for a write of discarded audio to end. Returns whether none is under way. */
    synchronized boolean awaitStaleWrite() {
        if (isWriteStale()) {
            pause(POLL_NANOS);
        }
        return !isWriteStale();
    }

    private boolean isWriteStale() {
        return inFlight != null && inFlight.flushes() != flushes;
    }

    /**
     * Gives the feeder what is repaired, and as much more as keeps the device's reserve. With nothing to give, it
     * waits a little for a change and returns empty.
     */
    synchronized Optional<Slice> claim(int queuedBytes) {
        long end = repaired;
        if (queuedBytes < sizes.lowWater()) {
            wanted = sent + sizes.whole(sizes.lowWater() - queuedBytes);
        }
        if (end <= sent && queuedBytes < sizes.reserve()) {
            end = Math.min(accepted, sent + sizes.whole(sizes.reserve() - queuedBytes));
        }
        if (end <= sent) {
            pause(Math.min(POLL_NANOS, sizes.nanos(sizes.reserve()) / 4));
            return Optional.empty();
        }
        claimed = Math.min(end, sent + sizes.chunk());
        inFlight = new Slice(flushes, starts, ring.get(sent, (int) (claimed - sent)));
        return Optional.of(inFlight);
    }

    /** Notes how much of a slice the device took. If it refused some, as when it is stopped, the host returns too. */
    synchronized void delivered(Slice slice, int bytes) {
        inFlight = null;
        if (slice.flushes() == flushes) {
            sent += bytes;
            claimed = sent;
            if (bytes < slice.bytes().length && slice.starts() == starts) {
                interruptions++;
            }
        }
        notifyAll();
    }

    /** Returns whether nothing can be sent until the host writes more or the device plays. */
    synchronized boolean isHolding() {
        return holding && !repairing && examined == accepted && repaired <= sent && drainTo <= sent;
    }

    /** Returns whether the repairer holds audio that is due. */
    synchronized boolean isOverdue() {
        return holding && Math.max(wanted, forced()) > repaired;
    }

    private long forced() {
        return Math.max(Math.max(claimed, drainTo), accepted - sizes.writeAhead() + sizes.frame());
    }

    synchronized Job nextJob() {
        long start = examined;
        examined = Math.min(accepted, start + sizes.chunk());
        repairing = true;
        repairingSinceNanos = nanoClock.getAsLong();
        // No deadline applies before the repairer has seen all the context that there is.
        boolean last = examined == accepted;
        return new Job(
                restarts, start, ring.get(start, (int) (examined - start)), last ? wanted : 0, last ? forced() : 0);
    }

    /**
     * Takes the repairer's next output. If the device already has some of it unrepaired, {@code merge} gets the rest as
     * it is and as it should be, and returns what to play.
     */
    synchronized void replace(Job job, byte[] output, BinaryOperator<byte[]> merge) {
        if (job.generation() != restarts) {
            return;
        }
        long start = Math.max(repaired, claimed);
        int late = (int) Math.min(output.length, start - repaired);
        int length = output.length - late;
        if (late == 0) {
            ring.put(start, output, 0, length);
        } else if (length > 0) {
            byte[] rest = Arrays.copyOfRange(output, late, output.length);
            ring.put(start, merge.apply(ring.get(start, length), rest), 0, length);
        }
        repaired += output.length;
        notifyAll();
    }

    /** Lets all that the repairer has seen play as it is. */
    synchronized void passUnrepaired(Job job) {
        if (job.generation() == restarts) {
            repaired = examined;
        }
    }

    /** Ends a job. Returns whether more audio waits for the repairer. */
    synchronized boolean finishJob() {
        repairing = false;
        holding = repaired < examined;
        notifyAll();
        return examined < accepted;
    }

    private void restartAt(long position) {
        restarts++;
        examined = position;
        repaired = position;
        holding = false;
    }

    private boolean await(BooleanSupplier done, int interruptionsBefore) {
        while (interruptions == interruptionsBefore && !done.getAsBoolean()) {
            pause(POLL_NANOS);
        }
        return interruptions == interruptionsBefore;
    }

    // The JDK's lines ignore Thread.interrupt too. The flag is kept for the host.
    private void pause(long nanos) {
        boolean interrupted = Thread.interrupted();
        try {
            TimeUnit.NANOSECONDS.timedWait(this, Math.max(1, nanos));
        } catch (InterruptedException e) {
            interrupted = true;
        }
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
    }
}
