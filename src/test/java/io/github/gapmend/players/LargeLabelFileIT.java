package io.github.gapmend.players;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.gapmend.testing.AudioFiles;
import io.github.gapmend.testing.Sounds;
import java.io.File;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import javax.sound.sampled.AudioInputStream;
import javax.sound.sampled.AudioSystem;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Label files at and past the limits, in a heap of 128 MB. */
class LargeLabelFileIT {
    @TempDir
    Path folder;

    @Test
    void millionLabelsWithTextsOfTheirOwn_areApplied() throws Exception {
        writeLabels(1_000_000, 35);

        Jvm run = repair().succeeded();

        assertTrue(run.out().contains("repaired 2 gaps"), run.out());
        assertTrue(run.err().contains("ignored 999998 markers"), run.err());
    }

    @Test
    void oneLabelTooMany_isRefusedByTheLimit() throws Exception {
        writeLabels(1_000_001, 35);

        assertTrue(repair().err().contains("at most 1000000 labels"));
    }

    @Test
    void oneLineOf63Megabytes_isALabel() throws Exception {
        writeLabels(1, 63 << 20);

        assertTrue(repair().succeeded().out().contains("repaired 1 gap"));
    }

    @Test
    void fileOf65Megabytes_isRefusedByTheLimit() throws Exception {
        writeLabels(65, 1 << 20);

        assertTrue(repair().err().contains("at most 64 MB"));
    }

    @Test
    void millionLabelsInAPlayer_areIgnoredWithAWarning() throws Exception {
        writeLabels(1_000_000, 1);

        String classpath = Jvm.path(Jvm.TEST_CLASSES, Jvm.SHADED_JAR);
        Jvm run = Jvm.run(folder, "-Xmx128m", "-cp", classpath, Player.class.getName(), audio())
                .succeeded();

        assertEquals("32000", run.out().strip());
        assertTrue(run.err().contains("labels for this heap"), run.err());
    }

    private void writeLabels(int count, int textChars) throws IOException {
        String text = "x".repeat(textChars);
        try (Writer out = Files.newBufferedWriter(folder.resolve("a.gaps.txt"))) {
            for (int i = 0; i < count; i++) {
                out.write(i + ".5\t" + i + ".51\t" + i + text + "\n");
            }
        }
    }

    private String audio() throws IOException {
        return Files.write(folder.resolve("a.wav"), AudioFiles.wav(Sounds.chord(1, 8000, 16_000)))
                .toString();
    }

    private Jvm repair() throws Exception {
        String output = folder.resolve("b.wav").toString();
        String report = folder.resolve("b.html").toString();
        return Jvm.run(folder, "-Xmx128m", "-jar", Jvm.SHADED_JAR, "repair", audio(), "-o", output, "--report", report);
    }

    static final class Player {
        public static void main(String[] args) throws Exception {
            try (AudioInputStream audio = AudioSystem.getAudioInputStream(new File(args[0]))) {
                System.out.println(audio.readAllBytes().length);
            }
        }
    }
}
