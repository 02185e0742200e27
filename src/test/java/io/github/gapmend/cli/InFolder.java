package io.github.gapmend.cli;

import io.github.gapmend.file.ffmpeg.Ffmpeg;
import io.github.gapmend.testing.AudioFiles;
import io.github.gapmend.testing.Pcm16;
import io.github.gapmend.testing.Sounds;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** A folder to work in, and a second of music with a dropout from 0.5 to 0.51 s. */
public abstract class InFolder {
    static final int GAP_START = 4000;
    static final int GAP_END = 4080;
    static final double[] MUSIC = Sounds.chord(1, AudioFiles.RATE_HZ, AudioFiles.RATE_HZ);
    static final double[] CUT = Sounds.cut(MUSIC, GAP_START, GAP_END);
    static final byte[] CLEAN = AudioFiles.wav(MUSIC);
    static final byte[] DAMAGED = AudioFiles.wav(CUT);

    @TempDir
    Path folder;

    /** Only the tests of ffmpeg may depend on whether it is installed. */
    @BeforeEach
    void hideFfmpeg() {
        System.setProperty(Ffmpeg.PROPERTY, "");
    }

    @AfterEach
    void showFfmpeg() {
        System.clearProperty(Ffmpeg.PROPERTY);
    }

    Path write(String name, byte[] bytes) throws IOException {
        Files.createDirectories(path(name).getParent());
        return Files.write(path(name), bytes);
    }

    protected Path path(String name) {
        return folder.resolve(name);
    }

    byte[] read(String name) throws IOException {
        return Files.readAllBytes(path(name));
    }

    /** Returns every file, hidden ones too. */
    protected List<String> files() throws IOException {
        try (Stream<Path> paths = Files.walk(folder)) {
            return paths.filter(Files::isRegularFile)
                    .map(path -> folder.relativize(path).toString().replace('\\', '/'))
                    .sorted()
                    .toList();
        }
    }

    static double[][] samplesOf(byte[] wav, int channels) {
        return Pcm16.decode(Arrays.copyOfRange(wav, AudioFiles.WAV_HEADER_BYTES, wav.length), channels);
    }

    static boolean isRepaired(byte[] monoWav) {
        return Sounds.sdrDb(MUSIC, Arrays.copyOf(samplesOf(monoWav, 1)[0], MUSIC.length), GAP_START, GAP_END) > 10;
    }
}
