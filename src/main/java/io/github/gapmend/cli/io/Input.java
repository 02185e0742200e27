package io.github.gapmend.cli.io;

import io.github.gapmend.file.Recording;
import io.github.gapmend.file.ffmpeg.Ffmpeg;
import io.github.gapmend.file.ffmpeg.MediaFile;
import io.github.gapmend.file.ffmpeg.TrackDecoder;
import io.github.gapmend.file.label.Label;
import io.github.gapmend.report.Words;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A recording that the command line names, or one audio track of it.
 *
 * @param relativePath its place under an output folder
 * @param fault why it stands for nothing that can be read, as with a folder that holds no audio
 * @param skipped the counts of the folder in which it was found, if it was
 * @param media what ffmpeg found in it, if ffmpeg is to read it
 * @param track counted from 1
 */
public record Input(
        Path path,
        Path relativePath,
        @Nullable String fault,
        @Nullable SkippedFiles skipped,
        @Nullable MediaFile media,
        int track) {
    /** Stands for standard input or output. */
    public static final Path STANDARD = Path.of("-");

    public static final String HELP = "Audio or video files, folders, or - for standard input.";

    public Input(Path path, Path relativePath, @Nullable String fault) {
        this(path, relativePath, fault, null, null, 1);
    }

    /** Returns the files among the arguments, and the recordings in and below the folders. */
    public static List<Input> expand(List<Path> arguments, @Nullable Path outputFolder) {
        List<Input> inputs = new ArrayList<>();
        for (Path argument : arguments) {
            if (argument.equals(STANDARD) || !Files.isDirectory(argument)) {
                Path name = argument.getFileName();
                inputs.add(new Input(argument, name == null ? argument : name, null));
            } else {
                inputs.addAll(InputFolder.list(argument, outputFolder));
            }
        }
        return inputs;
    }

    public boolean isStandard() {
        return path.equals(STANDARD);
    }

    public String fileName() {
        return isStandard() ? "standard input" : path.toString();
    }

    public String name() {
        return Words.track(fileName(), listedTrack());
    }

    /** Returns the track if the file has several, and else {@link Label#ALL_TRACKS}. */
    public int listedTrack() {
        return media != null && media.trackCount() > 1 ? track : Label.ALL_TRACKS;
    }

    /** Returns whether ffmpeg is to read it. Providers on the classpath come first where WAV will do as the output. */
    public boolean needsFfmpeg(boolean wavWillDo) {
        return !isStandard()
                && Recording.needsDecoder(path)
                && Ffmpeg.isAvailable()
                && !(wavWillDo && Recording.canOpen(path));
    }

    /**
     * Returns its audio tracks. A file without any is skipped if it was found in a folder, and else refused.
     *
     * @param picked the only one that is wanted, or {@link Label#ALL_TRACKS}
     */
    public List<Input> tracks(int picked, boolean wavWillDo) throws IOException {
        MediaFile probed = needsFfmpeg(wavWillDo) ? MediaFile.probe(path) : null;
        int count = probed == null ? 1 : probed.trackCount();
        if (count == 0 && skipped != null && probed != null && probed.hasVideo()) {
            skipped.add(SkippedFiles.Reason.NO_AUDIO);
        } else if (count == 0 || picked > count) {
            throw new IOException(
                    count == 0 ? "it has no audio track" : "it has only " + Words.count(count, "audio track"));
        }
        return IntStream.rangeClosed(1, count)
                .filter(number -> picked == Label.ALL_TRACKS || number == picked)
                .mapToObj(number -> new Input(path, relativePath, fault, skipped, probed, number))
                .toList();
    }

    public Recording open(InputStream standardInput) throws IOException {
        if (fault != null) {
            throw new IOException(fault);
        }
        if (media != null) {
            TrackDecoder decoder = TrackDecoder.open(media, track);
            return Recording.decoded(decoder, decoder);
        }
        return isStandard() ? Recording.open(standardInput) : Recording.open(path);
    }
}
