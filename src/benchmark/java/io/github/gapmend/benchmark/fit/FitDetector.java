package io.github.gapmend.benchmark.fit;

import io.github.gapmend.testing.IntendedSilence;
import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Fits the score of the dropout detector to folders of undamaged audio, and prints the rates found and harmed on folders
 * that were left out. Needs ffmpeg.
 *
 * <p>Arguments: the folder for the fitted files, a work folder, and folders of audio. Each folder that holds files is
 * one project. Its features are kept in the work folder; delete the {@code .features} files to measure them anew.
 */
public final class FitDetector {
    private static final String AUDIO_NAMES = "(?i).*\\.(wav|aiff?|au|flac|ogg|oga|opus|mp3|m4a)";

    private FitDetector() {}

    public static void main(String[] args) throws IOException {
        if (args.length < 3) {
            throw new IllegalArgumentException("give an output folder, a work folder and folders of undamaged audio");
        }
        Path work = Path.of(args[1]);
        Map<Path, List<Path>> folders = filesByFolder(List.of(args).subList(2, args.length));
        List<Observation> observations = List.copyOf(folders.entrySet()).parallelStream()
                .flatMap(folder -> observeFolder(work, folder.getKey(), folder.getValue()).stream())
                .collect(Collectors.toCollection(ArrayList::new));
        for (IntendedSilence kind : IntendedSilence.values()) {
            observations.addAll(observe(work, kind.name(), (tools, trials) -> trials.makeSynthetic(kind)));
        }
        observations.addAll(observe(work, "synthetic sounds", (tools, trials) -> trials.makeSyntheticDamage()));
        CrossValidation validation = new CrossValidation(observations);
        validation.print(System.out);
        validation.write(Files.createDirectories(Path.of(args[0])));
    }

    private static Map<Path, List<Path>> filesByFolder(List<String> roots) throws IOException {
        Map<Path, List<Path>> folders = new TreeMap<>();
        for (String root : roots) {
            try (Stream<Path> files = Files.walk(Path.of(root).toAbsolutePath())) {
                files.filter(file -> file.toString().matches(AUDIO_NAMES))
                        .sorted()
                        .forEach(file -> folders.computeIfAbsent(file.getParent(), unused -> new ArrayList<>())
                                .add(file));
            }
        }
        if (folders.size() < 2) {
            throw new IllegalArgumentException(
                    "leaving out a folder needs two folders of audio; found " + folders.size());
        }
        return folders;
    }

    private interface Source {
        void make(AudioTools tools, Trials trials) throws IOException;
    }

    private static List<Observation> observeFolder(Path work, Path folder, List<Path> files) {
        String name = folder.getFileName().toString();
        // Projects often give their folders the same name.
        return observe(work, name + "-" + Integer.toHexString(folder.toString().hashCode()), (tools, trials) -> {
            List<Clip> clips = new ArrayList<>();
            for (Path file : files) {
                clips.add(tools.read(file));
            }
            trials.make(clips, name.hashCode());
        });
    }

    private static List<Observation> observe(Path work, String folder, Source source) {
        try {
            return readOrMeasure(work, folder, source);
        } catch (IOException | ClassNotFoundException e) {
            throw new IllegalStateException("cannot measure " + folder + ": " + e.getMessage(), e);
        }
    }

    private static List<Observation> readOrMeasure(Path work, String folder, Source source)
            throws IOException, ClassNotFoundException {
        Path dump = work.resolve(folder + ".features");
        if (Files.exists(dump)) {
            try (ObjectInputStream in = new ObjectInputStream(new BufferedInputStream(Files.newInputStream(dump)))) {
                return Arrays.asList((Observation[]) in.readObject());
            }
        }
        List<Observation> observations = new ArrayList<>();
        AudioTools tools = new AudioTools(work.resolve(folder));
        source.make(tools, new Trials(tools, trial -> observations.add(Observation.of(folder, trial))));
        Path partial = work.resolve(folder + ".partial");
        try (ObjectOutputStream out =
                new ObjectOutputStream(new BufferedOutputStream(Files.newOutputStream(partial)))) {
            out.writeObject(observations.toArray(Observation[]::new));
        }
        Files.move(partial, dump);
        System.err.println("measured " + folder);
        return observations;
    }
}
