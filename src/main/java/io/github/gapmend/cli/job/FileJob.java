package io.github.gapmend.cli.job;

import static java.io.OutputStream.nullOutputStream;

import io.github.gapmend.cli.io.Input;
import io.github.gapmend.cli.io.Messages;
import io.github.gapmend.engine.Engine;
import io.github.gapmend.file.Recording;
import io.github.gapmend.file.label.Label;
import io.github.gapmend.fill.FillPlan;
import io.github.gapmend.fill.auto.FillerSelector;
import io.github.gapmend.model.Evidence;
import io.github.gapmend.model.Gap;
import io.github.gapmend.model.Marker;
import io.github.gapmend.model.RepairListener;
import io.github.gapmend.model.Settings;
import io.github.gapmend.pcm.Codecs;
import io.github.gapmend.pcm.SampleCodec;
import io.github.gapmend.report.Tally;
import io.github.gapmend.report.Words;
import io.github.gapmend.retime.InsertionFinder;
import io.github.gapmend.retime.Retimer;
import io.github.gapmend.retime.TimeMap;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ForkJoinPool;
import java.util.function.Consumer;
import javax.sound.sampled.AudioFormat;
import javax.sound.sampled.AudioInputStream;

/** Runs the samples of one recording through the engine. */
public final class FileJob {
    private static final int BUFFER_BYTES = 1 << 16;
    private static final byte[] NO_BYTES = {};

    private final Input input;
    private final Recording recording;
    private final List<Label> labels;
    private final Messages messages;
    private final Tally tally;
    private final boolean retime;
    private TimeMap timeMap = new TimeMap();
    private int fillThreads = 1;

    /** With {@code retime}, the time that stalls and stutters added is cut out ahead of the engine. */
    public FileJob(Input input, Recording recording, List<Label> labels, boolean retime, Messages messages)
            throws IOException {
        if (retime && recording.hasVideo()) {
            throw new IOException("--retime would put its sound out of step with its picture; leave the flag out");
        }
        this.retime = retime;
        this.input = input;
        this.recording = recording;
        this.labels = labels;
        this.messages = messages;
        tally = new Tally(recording.format().getFrameRate());
    }

    void fillOnThreads(int count) {
        fillThreads = count;
    }

    public Tally tally() {
        return tally;
    }

    /** Returns what the last run cut out. */
    TimeMap timeMap() {
        return timeMap;
    }

    /** Returns the format of the samples, after checking that they can be repaired. */
    public AudioFormat format() throws IOException {
        codec();
        return recording.format();
    }

    /** Copies the recording to {@code out} with its gaps filled. An exception from the listener ends the run. */
    Tally copy(Settings settings, RepairListener listener, OutputStream out) throws IOException {
        return run(settings, FillerSelector.select(settings, codec().format()), listener, out, out);
    }

    /** Does as {@link #copy}, but writes the samples alone, in whole frames. */
    public Tally writeSamples(Settings settings, RepairListener listener, OutputStream out) throws IOException {
        return run(settings, FillerSelector.select(settings, codec().format()), listener, out, nullOutputStream());
    }

    /** Tells the listener of the gaps that {@link #copy} would fill. */
    Tally scan(Settings settings, RepairListener listener) throws IOException {
        FillPlan fillers = FillerSelector.dryRun(settings, codec().format());
        return run(settings, fillers, listener, nullOutputStream(), nullOutputStream());
    }

    private SampleCodec codec() throws IOException {
        AudioFormat format = recording.format();
        // The header readers have refused every other format that has no codec.
        return Codecs.of(format)
                .orElseThrow(() -> new IOException("a second of it takes "
                        + Math.round(format.getFrameRate() * format.getFrameSize() / 1e6)
                        + " MB, which is more than can be repaired; split its channels into several files"));
    }

    private Tally run(
            Settings settings, FillPlan fillers, RepairListener listener, OutputStream out, OutputStream metadata)
            throws IOException {
        SampleCodec codec = codec();
        Retimer retimer = retime && settings.enabled() ? new Retimer(codec, settings.detect()) : null;
        boolean countsStalls = !retime && !recording.hasVideo() && settings.enabled() && settings.detect();
        InsertionFinder stalls = new InsertionFinder(
                codec, countsStalls ? Set.of(Evidence.STALL) : Set.of(), (gap, evidence) -> tally.addStall());
        EventQueue events = new EventQueue(listener, tally, retimer);
        Engine engine = new Engine(codec, settings, fillers, events, 0);
        for (Label label : labels) {
            if (retimer != null) {
                pass(label, retimer);
                continue;
            }
            engine.mark(label.marker());
            // An empty read has the engine file the marker, in a third of the memory that it takes while queued.
            engine.read(NO_BYTES, 0, 0);
        }
        ForkJoinPool pool = fillThreads > 1 ? new ForkJoinPool(fillThreads) : null;
        if (pool != null) {
            engine.fillOn(pool);
        }
        try (AudioInputStream samples = recording.copyHeader(metadata)) {
            engine.expectEndAt(samples.getFrameLength());
            byte[] block = new byte[Math.max(BUFFER_BYTES, codec.frameBytes())];
            byte[] output = new byte[block.length];
            InputStream source = markingLosses(
                    samples,
                    retimer == null
                            ? engine::mark
                            : loss -> retimer.mark(loss.toGap(codec.format().rateHz())));
            int count;
            while ((count = retimer == null ? source.read(block) : retimer.read(source, block, engine::mark)) >= 0) {
                stalls.accept(block, count / codec.frameBytes());
                for (int done = 0; done < count; ) {
                    done += engine.write(block, done, count - done);
                    drain(engine, output, out);
                }
                events.deliver(engine.readableEndFrame() - 1);
                showProgress();
            }
            stalls.finish();
            engine.finish();
            drain(engine, output, out);
            events.deliver(Long.MAX_VALUE);
        } finally {
            if (pool != null) {
                pool.shutdown();
            }
        }
        timeMap = retimer == null ? timeMap : retimer.map();
        recording.copyTrailer(metadata, tally.removedFrames());
        recording.lengthWarning().ifPresent(warning -> messages.problem(input.name(), warning));
        warnOfMissedRegions(settings);
        warnOfLabelsOutside();
        warnOfUnmatchedPoints(events);
        return tally;
    }

    /** Returns the samples, and passes on what the decoder lost before its frames are given out. */
    private InputStream markingLosses(InputStream samples, Consumer<Marker> markers) {
        return new FilterInputStream(samples) {
            @Override
            public int read(byte[] bytes, int offset, int length) throws IOException {
                int count = in.read(bytes, offset, length);
                recording.takeLosses().forEach(markers);
                return count;
            }
        };
    }

    private void pass(Label label, Retimer retimer) {
        Gap gap = label.marker().toGap(recording.format().getFrameRate());
        if (label.text().startsWith(Label.CUT_PREFIX)) {
            retimer.remove(
                    gap, label.text().contains(Words.name(Evidence.STUTTER)) ? Evidence.STUTTER : Evidence.STALL);
        } else {
            retimer.mark(gap);
        }
    }

    private static void drain(Engine engine, byte[] buffer, OutputStream out) throws IOException {
        while (engine.readableBytes() > 0) {
            out.write(buffer, 0, engine.read(buffer, 0, buffer.length));
        }
    }

    private void showProgress() {
        long done = recording.framesRead();
        String share = recording.expectedFrames() > 0
                ? Math.min(100, 100 * done / recording.expectedFrames()) + "%"
                : Math.round(done / recording.format().getFrameRate()) + " s";
        messages.progress(share + " of " + input.name());
    }

    private void warnOfMissedRegions(Settings settings) {
        int missed = recording.missedRegions(settings.regionNames()).size();
        if (missed > 0) {
            messages.problem(
                    input.name(),
                    "ignored " + Words.count(missed, "cue") + " named as damage; cues are read only from a file");
        }
    }

    /** Such labels were made for another file, or in another unit than seconds. */
    private void warnOfLabelsOutside() {
        AudioFormat format = recording.format();
        long outside = 0;
        for (Label label : labels) {
            Gap gap = label.marker().toGap(format.getFrameRate());
            boolean noChannel = !gap.channels().isAll() && gap.channels().indices(format.getChannels()).length == 0;
            if (noChannel || gap.startFrame() >= recording.framesRead()) {
                outside++;
            }
        }
        if (outside > 0) {
            messages.problem(
                    input.name(),
                    "ignored " + Words.count(outside, "marker") + " past the end or in a channel that it lacks");
        }
    }

    private void warnOfUnmatchedPoints(EventQueue events) {
        long unmatchedPoints = events.unmatchedPoints();
        if (unmatchedPoints > 0) {
            double seconds =
                    events.firstUnmatchedFrame() / (double) recording.format().getFrameRate();
            messages.problem(
                    input.name(),
                    "found no dropout at " + Words.count(unmatchedPoints, "point marker")
                            + (unmatchedPoints == 1 ? " (" : " (the first at ") + Words.clock(seconds)
                            + "); a marker with a start and an end is always filled");
        }
    }
}
