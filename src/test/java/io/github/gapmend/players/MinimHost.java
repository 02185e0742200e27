package io.github.gapmend.players;

import ddf.minim.AudioPlayer;
import ddf.minim.Minim;
import java.io.File;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;

/** Minim, which mixes in floats and writes silence while idle. It calls the public methods by reflection. */
public final class MinimHost extends Host {
    // Minim writes blocks of this size, and silent ones for as long as it is idle.
    private static final int BLOCK_BYTES = 4096;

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
        savePlayed(file.getName() + ".afterSeek");
    }

    @Override
    byte[] withoutIdling(byte[] audio) {
        int start = 0;
        int end = audio.length;
        while (start < end && audio[start] == 0) {
            start++;
        }
        while (end > start && audio[end - 1] == 0) {
            end--;
        }
        return Arrays.copyOfRange(
                audio, start - start % BLOCK_BYTES, Math.min(audio.length, end + Math.floorMod(-end, BLOCK_BYTES)));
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
