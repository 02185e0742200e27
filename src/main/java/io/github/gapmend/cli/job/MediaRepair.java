package io.github.gapmend.cli.job;

import io.github.gapmend.cli.io.BlockOutputStream;
import io.github.gapmend.cli.io.Input;
import io.github.gapmend.cli.io.PendingFile;
import io.github.gapmend.file.Recording;
import io.github.gapmend.file.ffmpeg.MediaFile;
import io.github.gapmend.file.ffmpeg.Muxer;
import io.github.gapmend.file.ffmpeg.OutputFormat;
import io.github.gapmend.retime.TimeMap;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * A repair whose output ffmpeg writes. A track is first read up to its first gap, so that a clean one is copied and never
 * encoded again. Java can pipe only one track to ffmpeg; any others with gaps wait in temporary files.
 */
final class MediaRepair implements Closeable {
    private final Repairer repairer;
    private final RepairTask task;
    private final PendingFile output;
    private final List<Closeable> temporaries = new ArrayList<>();
    private final SortedMap<Integer, TrackRepair> repairs = new TreeMap<>();
    private List<String> notes = List.of();

    MediaRepair(Repairer repairer, RepairTask task) throws IOException {
        this.repairer = repairer;
        this.task = task;
        output = repairer.outputs().begin(task.output());
    }

    /** Repairs these tracks of a file that ffmpeg reads. */
    void repair(MediaFile media, List<Input> tracks) throws IOException {
        boolean sameFormat = OutputFormat.isKept(media.path(), task.output());
        OutputFormat format = sameFormat ? OutputFormat.of(media) : namedFormat();
        if (!format.holdsSeveralTracks()) {
            Repairer.requireOne(tracks, task.outputName());
        }
        List<Input> encoded = new ArrayList<>();
        for (Input track : tracks) {
            if (!format.keepsCodec(media, track.track()) || !isClean(track)) {
                encoded.add(track);
            }
        }
        if (sameFormat && encoded.isEmpty()) {
            Files.copy(media.path(), output.stream());
        } else {
            try (Muxer muxer = newMuxer(media, format, tracks.get(0))) {
                encode(encoded, muxer);
            }
        }
        commit();
    }

    /** Repairs a recording that we read ourselves, into another format. */
    void convert(Input track, Recording recording) throws IOException {
        try (Muxer muxer = newMuxer(tagSource(track), namedFormat(), track)) {
            finishWith(track, recording, muxer);
        }
        commit();
    }

    /** Returns null for a pipe, and for a header that only we can read. */
    private @Nullable MediaFile tagSource(Input track) {
        try {
            MediaFile media =
                    track.isStandard() || !Files.isRegularFile(track.path()) ? null : MediaFile.probe(track.path());
            return media != null && media.trackCount() == 1 ? media : null;
        } catch (IOException e) {
            repairer.messages().problem(track.name(), "its tags are not kept: " + e.getMessage());
            return null;
        }
    }

    private OutputFormat namedFormat() {
        return OutputFormat.named(task.output()).orElseThrow();
    }

    private Muxer newMuxer(@Nullable MediaFile media, OutputFormat format, Input firstTrack) throws IOException {
        return new Muxer(
                media,
                format,
                firstTrack.track(),
                output.temporary(),
                () -> temporary().temporary());
    }

    private boolean isClean(Input track) throws IOException {
        try (Recording recording = open(track)) {
            TrackRepair repair = begin(track, recording);
            try {
                repair.writeSamples(new BlockOutputStream() {
                    @Override
                    public void write(byte[] bytes, int offset, int length) throws IOException {
                        if (!repair.tally().isEmpty()) {
                            throw new DamageFoundException();
                        }
                    }
                });
            } catch (DamageFoundException e) {
                return false;
            }
            return repair.tally().isEmpty();
        }
    }

    private void encode(List<Input> tracks, Muxer muxer) throws IOException {
        if (tracks.isEmpty()) {
            muxer.start();
            notes = muxer.finish();
            return;
        }
        for (Input track : tracks.subList(1, tracks.size())) {
            try (Recording recording = open(track)) {
                store(track, recording, muxer);
            }
        }
        try (Recording recording = open(tracks.get(0))) {
            finishWith(tracks.get(0), recording, muxer);
        }
    }

    private TrackRepair store(Input track, Recording recording, Muxer muxer) throws IOException {
        PendingFile samples = temporary();
        TrackRepair repair = begin(track, recording);
        repair.writeSamples(samples.stream());
        muxer.replace(track.track(), recording.format(), recording.startSeconds(), samples.temporary());
        return repair;
    }

    /** Adds the track that the chapters follow, and writes the file. */
    private void finishWith(Input track, Recording recording, Muxer muxer) throws IOException {
        if (repairer.retime() && muxer.hasChapters()) {
            // ffmpeg needs the chapters when it starts, and they depend on every cut.
            TimeMap cuts = store(track, recording, muxer).timeMap();
            double rateHz = recording.format().getFrameRate();
            muxer.moveChapters(seconds -> cuts.toOutput(Math.round(seconds * rateHz)) / rateHz);
            muxer.start();
        } else {
            TrackRepair repair = begin(track, recording);
            muxer.replace(track.track(), recording.format(), recording.startSeconds(), null);
            repair.writeSamples(muxer.start());
        }
        notes = muxer.finish();
    }

    private Recording open(Input track) throws IOException {
        return track.open(repairer.terminal().in());
    }

    private TrackRepair begin(Input track, Recording recording) throws IOException {
        TrackRepair repair = new TrackRepair(repairer, task, track, recording);
        TrackRepair earlier = repairs.put(track.track(), repair);
        if (earlier != null) {
            earlier.close();
        }
        return repair;
    }

    private PendingFile temporary() throws IOException {
        PendingFile file = PendingFile.beside(task.output());
        temporaries.add(file);
        return file;
    }

    private void commit() throws IOException {
        repairer.outputs().commit(output);
        notes.forEach(note -> repairer.messages().problem(task.outputName(), note));
        repairs.values().forEach(TrackRepair::announce);
    }

    @Override
    public void close() throws IOException {
        temporaries.addAll(repairs.values());
        try (output) {
            for (Closeable temporary : temporaries) {
                temporary.close();
            }
        }
    }

    /** Ends the first reading of a track. */
    private static final class DamageFoundException extends IOException {}
}
