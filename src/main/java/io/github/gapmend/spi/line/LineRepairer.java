package io.github.gapmend.spi.line;

import io.github.gapmend.engine.Engine;
import io.github.gapmend.log.Log;
import io.github.gapmend.model.DamageKind;
import io.github.gapmend.model.RepairListener;
import io.github.gapmend.model.Settings;
import io.github.gapmend.pcm.SampleCodec;
import java.time.Duration;
import java.util.Arrays;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Runs a line's playout buffer through an engine. A silence whose end has not come in time is left as it is, because a
 * player that is paused writes just that.
 */
final class LineRepairer implements Runnable {
    // A host may open dozens of lines, and none fills a gap of more than a second and a half.
    private static final Duration LINE_HISTORY = Duration.ofSeconds(5);
    // Long enough not to click, where a fill that came late takes over from the original.
    private static final double MERGE_SECONDS = 0.005;

    private final PlayoutBuffer buffer;
    private final SampleCodec codec;
    private final Settings settings;
    private final int frameBytes;
    // A dropout shows as it starts. The other kinds of damage show only in the audio after them.
    private final boolean passesCleanAudioAtOnce;
    private @Nullable Engine engine;
    private int generation;
    private long enginePosition;
    private byte[] lastFrame = {};
    private long silencePosition;
    private boolean failed;

    LineRepairer(PlayoutBuffer buffer, SampleCodec codec, Settings settings) {
        this.buffer = buffer;
        this.codec = codec;
        this.settings = settings.history().equals(Settings.defaults().history())
                ? settings.toBuilder().history(LINE_HISTORY).build()
                : settings;
        frameBytes = codec.frameBytes();
        passesCleanAudioAtOnce = !settings.detect() || settings.find().equals(Set.of(DamageKind.DROPOUTS));
    }

    @Override
    public void run() {
        do {
            PlayoutBuffer.Job job = buffer.nextJob();
            try {
                if (failed || !repair(job)) {
                    engine = null;
                    buffer.passUnrepaired(job);
                }
            } catch (RuntimeException | LinkageError | OutOfMemoryError e) {
                failed = true;
                engine = null;
                buffer.passUnrepaired(job);
                Log.warn("playing the rest of this line unrepaired", e);
            }
        } while (buffer.finishJob());
    }

    /** Returns false if all audio so far is to play as it is. */
    private boolean repair(PlayoutBuffer.Job job) {
        if (job.generation() != generation) {
            generation = job.generation();
            engine = null;
        }
        findTrailingSilence(job);
        if (engine == null) {
            if (job.bytes().length == 0 || silencePosition <= job.start()) {
                return false;
            }
            engine = new Engine(codec, settings, RepairListener.NONE);
            enginePosition = job.start();
        }
        return advance(engine, job);
    }

    private boolean advance(Engine engine, PlayoutBuffer.Job job) {
        byte[] bytes = job.bytes();
        for (int taken = 0; taken < bytes.length; ) {
            taken += engine.write(bytes, taken, bytes.length - taken);
            deliver(engine, job);
        }
        if (passesCleanAudioAtOnce) {
            engine.releaseClean();
            deliver(engine, job);
        }

        long silenceFrame = frameAt(silencePosition);
        boolean endsInSilence = engine.writtenFrames() - silenceFrame > 1;
        long dueFrame = Math.min(
                frameAt(Math.max(job.wanted(), job.forced())), endsInSilence ? silenceFrame : engine.writtenFrames());
        if (dueFrame > engine.releasedFrames()) {
            engine.release(dueFrame);
            deliver(engine, job);
        }
        return engine.releasedFrames() >= Math.min(frameAt(job.forced()), engine.writtenFrames());
    }

    private long frameAt(long position) {
        return (position - enginePosition) / frameBytes;
    }

    /** Keeps the position since which every frame has been the same. */
    private void findTrailingSilence(PlayoutBuffer.Job job) {
        byte[] bytes = job.bytes();
        if (bytes.length == 0) {
            return;
        }
        byte[] last = Arrays.copyOfRange(bytes, bytes.length - frameBytes, bytes.length);
        int start = bytes.length - frameBytes;
        while (start > 0 && Arrays.equals(bytes, start - frameBytes, start, last, 0, frameBytes)) {
            start -= frameBytes;
        }
        if (start > 0 || !Arrays.equals(last, lastFrame)) {
            silencePosition = job.start() + start;
        }
        lastFrame = last;
    }

    private void deliver(Engine engine, PlayoutBuffer.Job job) {
        byte[] output = new byte[engine.readableBytes()];
        engine.read(output, 0, output.length);
        buffer.replace(job, output, this::merge);
    }

    /** Crossfades from the original into the start of the repair, in the channels where they differ. */
    private byte[] merge(byte[] original, byte[] repaired) {
        int frames = Math.min(repaired.length / frameBytes, (int)
                (MERGE_SECONDS * codec.format().rateHz()));
        double[] from = new double[frames];
        double[] to = new double[frames];
        for (int channel = 0; channel < codec.format().channels(); channel++) {
            codec.decode(original, 0, channel, from, 0, frames);
            codec.decode(repaired, 0, channel, to, 0, frames);
            if (!Arrays.equals(from, to)) {
                for (int i = 0; i < frames; i++) {
                    to[i] = from[i] + (to[i] - from[i]) * i / frames;
                }
                codec.encode(to, 0, repaired, 0, channel, frames);
            }
        }
        return repaired;
    }
}
