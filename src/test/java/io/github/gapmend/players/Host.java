package io.github.gapmend.players;

import io.github.gapmend.testing.SimulatedCard;
import io.github.gapmend.testing.SimulatedLine;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Properties;

/**
 * Drives a player in a JVM of its own, and knows nothing of Gapmend. For each file it leaves what the card played, and
 * what the player said, in a folder.
 */
abstract class Host {
    final Properties facts = new Properties();
    private Path folder;

    /** Plays a file from start to end. */
    abstract void play(File file) throws Exception;

    /** Tries the player's other features on an undamaged file. */
    abstract void tryFeatures(File file) throws Exception;

    /** Takes the folder for results, and then the files. */
    final void run(String[] args) throws Exception {
        // Otherwise a player whose thread has died would be waited for.
        Thread.setDefaultUncaughtExceptionHandler((thread, failure) -> {
            failure.printStackTrace();
            Runtime.getRuntime().halt(1);
        });
        folder = Files.createDirectories(Path.of(args[0]));
        for (String name : Arrays.asList(args).subList(1, args.length)) {
            File file = new File(name);
            play(file);
            savePlayed(file.getName());
            if (file.getName().startsWith("clean")) {
                tryFeatures(file);
            }
        }
        try (Writer out = Files.newBufferedWriter(folder.resolve("facts"))) {
            facts.store(out, null);
        }
    }

    /** Waits until the player has closed its lines, and saves what they played. */
    final void savePlayed(String name) throws IOException, InterruptedException {
        ByteArrayOutputStream played = new ByteArrayOutputStream();
        for (SimulatedLine line : SimulatedCard.LINES) {
            line.await(() -> !line.isOpen());
            played.writeBytes(withoutIdling(line.played()));
        }
        SimulatedCard.LINES.clear();
        Files.write(folder.resolve(name + ".raw"), played.toByteArray());
    }

    /** Returns the part of a line's audio that came from the file. */
    byte[] withoutIdling(byte[] audio) {
        return audio;
    }
}
