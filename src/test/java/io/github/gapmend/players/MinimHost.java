package io.github.gapmend.players;

import ddf.minim.AudioPlayer;
import ddf.minim.Minim;
import java.io.File;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;

/** Minim, which mixes in floats and writes silence while idle. It calls the public methods by reflection. */
public final class MinimHost extends Host {
    public static void main(String[] args) throws Exception {
        new MinimHost().run(args);
    }

    public String sketchPath(String name) {
        return name;
    }

    public InputStream createInput(String name) throws IOException {
        return new FileInputStream(name);
    }

    @Override
    void play(File file) throws InterruptedException {
        play(file, 0);
    }

    @Override
    void tryFeatures(File file) throws IOException, InterruptedException {
        play(file, 1000);
        savePlayed(file.getName() + ".sought");
    }

    private void play(File file, int fromMillis) throws InterruptedException {
        AudioPlayer player = new Minim(this).loadFile(file.getPath());
        facts.put(file.getName() + " tags", player.getMetaData().title() + ", " + player.length() + " ms");
        player.cue(fromMillis);
        facts.put(file.getName() + " cued from " + fromMillis, String.valueOf(player.position()));
        player.play();
        while (player.isPlaying()) {
            Thread.sleep(5);
        }
        player.close();
    }
}
