package io.github.gapmend.cli.io;

import io.github.gapmend.file.Recording;
import io.github.gapmend.file.label.Label;
import io.github.gapmend.file.label.LabelFile;
import io.github.gapmend.file.label.Times;
import io.github.gapmend.model.Settings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.TypeConversionException;

/** The flags that mark gaps and pick a track, and the gathering of all that marks a recording. */
public final class MarkerOptions {
    @Option(
            names = "--gap",
            paramLabel = "START-END",
            converter = GapConverter.class,
            order = 10,
            description = "Mark a gap, in seconds or m:ss. May be repeated.")
    List<Label> gaps = new ArrayList<>();

    @Option(
            names = "--labels",
            paramLabel = "FILE",
            order = 11,
            description = "Mark gaps with this Audacity label file instead of NAME.gaps.txt.")
    @Nullable
    Path labelFile;

    @Option(
            names = "--track",
            paramLabel = "N",
            converter = TrackConverter.class,
            order = 12,
            description = "Of several audio tracks, work only on this one, counted from 1.")
    int track = Label.ALL_TRACKS;

    /** Returns the audio tracks of an input that the run is to work on. */
    public List<Input> tracks(Input input, boolean wavWillDo) throws IOException {
        return input.tracks(track, wavWillDo);
    }

    /** Refuses several inputs with a pipe, or with times, which would replace intact audio in all but one recording. */
    public void requireOneInput(List<Input> inputs, CommandLine command) {
        if (inputs.size() > 1 && inputs.stream().anyMatch(Input::isStandard)) {
            throw new ParameterException(command, "- must be the only input");
        }
        if (inputs.size() > 1 && (labelFile != null || !gaps.isEmpty())) {
            throw new ParameterException(
                    command, "--gap and --labels take one input; for several, put NAME.gaps.txt beside each");
        }
    }

    /** Returns the label file that applies to an input. */
    Optional<Path> labelFileOf(Input input) {
        if (labelFile != null || input.isStandard()) {
            return Optional.ofNullable(labelFile);
        }
        return Optional.of(LabelFile.sidecarOf(input.path())).filter(Files::isRegularFile);
    }

    /** Returns what the flags, the label file and the recording's own regions mark. */
    public List<Label> labels(Input input, Recording recording, Settings settings) throws IOException {
        Optional<Path> file = labelFileOf(input);
        List<Label> labels = file.isPresent() ? read(file.get()) : new ArrayList<>();
        labels.addAll(gaps);
        labels.addAll(recording.regions(settings.regionNames()));
        // A file with one track ignores the word, which may be part of a label's own text.
        return input.listedTrack() == Label.ALL_TRACKS
                ? labels
                : labels.stream()
                        .filter(label -> label.track() == Label.ALL_TRACKS || label.track() == input.track())
                        .toList();
    }

    private static List<Label> read(Path path) throws IOException {
        LabelFile file;
        try {
            file = LabelFile.read(path);
        } catch (IOException e) {
            throw new IOException(path + ": " + Messages.cause(e), e);
        }
        if (!file.faults().isEmpty()) {
            throw new IOException(path + ", " + file.faults().get(0));
        }
        return file.labels();
    }

    static final class TrackConverter implements ITypeConverter<Integer> {
        @Override
        public Integer convert(String text) {
            if (!text.matches("[1-9]\\d{0,3}")) {
                throw new TypeConversionException("'" + text + "' is not a number from 1");
            }
            return Integer.valueOf(text);
        }
    }

    static final class GapConverter implements ITypeConverter<Label> {
        @Override
        public Label convert(String text) {
            String[] ends = text.split("-", -1);
            if (ends.length != 2) {
                throw new TypeConversionException("'" + text + "' is not START-END, such as 1:15.5-1:15.62");
            }
            try {
                return new Label(Times.between(ends[0].strip(), ends[1].strip()), "");
            } catch (IllegalArgumentException e) {
                throw new TypeConversionException(e.getMessage());
            }
        }
    }
}
