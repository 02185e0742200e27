package io.github.gapmend.file.ffmpeg;

import java.io.Closeable;
import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import javax.sound.sampled.AudioFormat;
import org.jspecify.annotations.Nullable;

/**
 * Has ffmpeg write a file like its source, with the samples of some audio tracks replaced. Call {@link #replace} for each
 * of them, {@link #start}, write the piped samples, and {@link #finish}.
 */
public final class Muxer implements Closeable {
    /** Gives empty temporary files, which the caller removes. */
    public interface Scratch {
        Path newFile() throws IOException;
    }

    private record Replacement(int inputIndex, AudioFormat samples, double startSeconds) {}

    private final @Nullable MediaFile source;
    private final OutputFormat format;
    private final int onlyTrack;
    private final Path output;
    private final @Nullable CopiedContent content;
    private final List<String> inputs = new ArrayList<>();
    private final List<String> options = new ArrayList<>();
    private final Map<Integer, Replacement> replacements = new HashMap<>();
    private final List<Optional<TrackEncoding>> encodings = new ArrayList<>();
    private DoubleUnaryOperator retiming = seconds -> seconds;
    private int inputCount;
    private int streamCount;
    private @Nullable ChildProcess process;

    /**
     * Plans a file.
     *
     * @param source null if there is nothing but the samples of track 1
     * @param onlyTrack the track to keep if the format holds just one
     */
    public Muxer(@Nullable MediaFile source, OutputFormat format, int onlyTrack, Path output, Scratch scratch)
            throws IOException {
        this.source = source;
        this.format = format;
        this.onlyTrack = onlyTrack;
        this.output = output;
        content = source == null ? null : new CopiedContent(source, format, scratch);
        if (source != null) {
            // AVI and MPEG program streams leave out timestamps that other containers need.
            inputs.addAll(List.of("-fflags", "+genpts"));
            addInput(Ffmpeg.input(source.path()));
        }
    }

    private int addInput(List<String> arguments) {
        inputs.addAll(arguments);
        return inputCount++;
    }

    /** Takes a track's samples from a file without a header or, for one track, from the stream of {@link #start}. */
    public void replace(int track, AudioFormat samples, double startSeconds, @Nullable Path file) throws IOException {
        inputs.addAll(List.of("-f", MediaStream.rawFormat(samples), "-ac", String.valueOf(samples.getChannels())));
        inputs.addAll(List.of("-ar", String.valueOf(Math.round(samples.getSampleRate()))));
        if (source != null) {
            source.tracks().get(track - 1).layout().ifPresent(name -> inputs.addAll(List.of("-channel_layout", name)));
        }
        int index =
                addInput(file == null ? List.of("-protocol_whitelist", "pipe", "-i", "pipe:0") : Ffmpeg.input(file));
        replacements.put(track, new Replacement(index, samples, startSeconds));
    }

    public boolean hasChapters() {
        return source != null && !source.chapters().isEmpty();
    }

    /** Moves the chapters by a function from the seconds of the source to those of the output. */
    public void moveChapters(DoubleUnaryOperator toOutputSeconds) {
        retiming = toOutputSeconds;
    }

    /** Starts ffmpeg, and returns where the piped samples go. */
    public OutputStream start() throws IOException {
        if (source == null || content == null) {
            Replacement only = replacements.values().iterator().next();
            addTrack(MediaStream.of(only.samples(), ""), only);
        } else {
            addStreams(source, content);
        }
        List<String> arguments = new ArrayList<>(inputs);
        arguments.addAll(options);
        arguments.addAll(List.of(("-copy_unknown -max_muxing_queue_size 4096 -f " + format.muxer()).split(" ")));
        // Without this, Ogg and Matroska get random serial numbers and each run gives other bytes.
        arguments.addAll(List.of("-fflags", "+bitexact", "-y", Ffmpeg.url(output)));
        arguments.addAll(source == null ? List.of() : source.commonTimeOrigin());
        ChildProcess started = Ffmpeg.start(arguments);
        process = started;
        return new FilterOutputStream(started.input()) {
            @Override
            public void write(byte[] bytes, int offset, int length) throws IOException {
                try {
                    out.write(bytes, offset, length);
                } catch (IOException brokenPipe) {
                    started.awaitSuccess();
                    throw new IOException("ffmpeg stopped before the end of the audio", brokenPipe);
                }
            }
        };
    }

    private void addStreams(MediaFile file, CopiedContent copied) throws IOException {
        int track = 0;
        for (MediaStream stream : file.streams()) {
            if (!stream.isAudio()) {
                Optional<String> codec = copied.codecFor(stream);
                if (codec.isEmpty()) {
                    continue;
                }
                options.addAll(List.of("-map", "0:" + stream.index(), "-c:" + streamCount, codec.get()));
                options.add("-copyinkf:" + streamCount);
            } else if (++track == onlyTrack || format.holdsSeveralTracks()) {
                addTrack(stream, replacements.get(track));
            } else {
                continue;
            }
            options.addAll(List.of("-map_metadata:s:" + streamCount, "0:s:" + stream.index()));
            options.addAll(List.of("-disposition:" + streamCount++, stream.disposition()));
        }
        Optional<Path> metadata = copied.metadataFile(retiming);
        if (metadata.isPresent()) {
            inputs.addAll(List.of("-f", "ffmetadata"));
            int index = addInput(Ffmpeg.input(metadata.get()));
            options.addAll(List.of("-map_metadata:g", index + ":g", "-map_chapters", String.valueOf(index)));
        }
        options.addAll(copied.arguments(streamCount, file.tracks().get(onlyTrack - 1)));
    }

    private void addTrack(MediaStream track, @Nullable Replacement replacement) throws IOException {
        String codec = format.codecFor(track);
        options.addAll(List.of("-map", replacement == null ? "0:" + track.index() : replacement.inputIndex() + ":0"));
        if (replacement == null && codec.equals(track.codec())) {
            options.addAll(List.of("-c:" + streamCount, "copy"));
            encodings.add(Optional.empty());
            return;
        }
        double bitRate = source == null || track.isLossless()
                ? 0
                : Math.max(track.number("bit_rate"), source.measureBitRate(track));
        TrackEncoding encoding = TrackEncoding.of(track, codec, bitRate);
        options.addAll(encoding.arguments(streamCount));
        // Decoded audio starts with the first encoder's delay, and would come later with each repair.
        boolean delayed = source != null && source.demuxer().equals(format.family()) && !format.statesEncoderDelay();
        // Recent versions do not apply -itsoffset to samples without a header.
        BigDecimal startSeconds = BigDecimal.valueOf(replacement == null ? 0 : replacement.startSeconds());
        options.add("-filter:" + streamCount);
        options.add("asetpts=round(PTS+" + startSeconds.toPlainString() + "/TB),atrim=start_sample="
                + (delayed ? encoding.repeatedDelayFrames() : 0));
        encodings.add(Optional.of(encoding));
    }

    /** Waits for the file, checks it, and returns what a user should know about it. */
    public List<String> finish() throws IOException {
        if (process == null) {
            throw new IllegalStateException("ffmpeg has not been started");
        }
        try {
            process.input().close();
        } finally {
            process.awaitSuccess();
        }
        MediaFile written = MediaFile.probe(output);
        if (written.trackCount() != encodings.size()) {
            throw new IOException("ffmpeg wrote " + written.trackCount() + " of " + encodings.size() + " audio tracks");
        }
        List<String> notes = new ArrayList<>();
        for (int i = 0; i < encodings.size(); i++) {
            String prefix = encodings.size() > 1 ? "track " + (i + 1) + ": " : "";
            Optional<TrackEncoding> encoding = encodings.get(i);
            if (encoding.isPresent()) {
                encoding.get().check(written, written.tracks().get(i)).ifPresent(note -> notes.add(prefix + note));
            }
        }
        if (content != null) {
            content.losses(written).ifPresent(notes::add);
        }
        return notes;
    }

    @Override
    public void close() {
        if (process != null) {
            process.close();
        }
    }
}
