package io.github.gapmend.players;

import io.github.gapmend.testing.SimulatedCard;
import java.io.File;
import java.io.FileInputStream;
import java.io.InputStream;
import javazoom.jl.player.FactoryRegistry;
import javazoom.jl.player.advanced.AdvancedPlayer;

/** JLayer, which decodes for itself and asks Java Sound for nothing but a line. */
final class JLayerHost extends Host {
    public static void main(String[] args) throws Exception {
        // The first device is tested with a little silence, which is no part of any file.
        FactoryRegistry.systemRegistry().createAudioDevice();
        SimulatedCard.LINES.clear();
        new JLayerHost().run(args);
    }

    @Override
    void play(File file) throws Exception {
        play(file, 0);
    }

    @Override
    void tryFeatures(File file) throws Exception {
        play(file, 40);
        savePlayed(file.getName() + ".afterSeek");
    }

    private static void play(File file, int fromMp3Frame) throws Exception {
        try (InputStream in = new FileInputStream(file)) {
            new AdvancedPlayer(in).play(fromMp3Frame, Integer.MAX_VALUE);
        }
    }
}
