package io.github.gapmend.players;

import java.io.File;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import javazoom.jlgui.basicplayer.BasicController;
import javazoom.jlgui.basicplayer.BasicPlayer;
import javazoom.jlgui.basicplayer.BasicPlayerEvent;
import javazoom.jlgui.basicplayer.BasicPlayerException;
import javazoom.jlgui.basicplayer.BasicPlayerListener;

/** BasicPlayer, which opens and decodes through Java Sound. */
final class BasicPlayerHost extends Host {
    public static void main(String[] args) throws Exception {
        new BasicPlayerHost().run(args);
    }

    @Override
    void play(File file) throws Exception {
        Display display = play(file, 0, false);
        facts.put(file.getName() + " tags", display.tags.toString());
        facts.put(file.getName() + " progress keys", display.progressKeys);
        // With jFLAC the position means nothing even without the jar: it is negative.
        if (!file.getName().endsWith(".flac")) {
            facts.put(file.getName() + " ~ lead of the display", display.leadPercent(file));
        }
        facts.put(
                file.getName() + " last position", String.valueOf(display.positions.get(display.positions.size() - 1)));
    }

    @Override
    void tryFeatures(File file) throws Exception {
        // vorbisspi counts its three empty reads at the start as bytes skipped, and would land inside a frame.
        int emptyReads = file.getName().endsWith(".ogg") ? 3 : 0;
        try {
            play(file, file.length() / 8 * 4 + emptyReads, false);
        } catch (BasicPlayerException refused) {
            facts.put(file.getName() + " afterSeek", String.valueOf(refused.getCause()));
        }
        savePlayed(file.getName() + ".afterSeek");
        if (file.getName().endsWith(".mp3")) {
            play(file, 0, true);
            savePlayed(file.getName() + ".equalised");
        }
    }

    private Display play(File file, long seekBytes, boolean turnsDown) throws Exception {
        BasicPlayer player = new BasicPlayer();
        Display display = new Display(turnsDown);
        player.addBasicPlayerListener(display);
        player.open(file);
        if (seekBytes > 0) {
            facts.put(file.getName() + " afterSeek", String.valueOf(player.seek(seekBytes)));
        }
        player.play();
        display.stopped.await();
        return display;
    }

    @SuppressWarnings("rawtypes") // The interface predates generics.
    private static final class Display implements BasicPlayerListener {
        final CountDownLatch stopped = new CountDownLatch(1);
        final Map<String, String> tags = new TreeMap<>();
        final List<Integer> positions = new CopyOnWriteArrayList<>();
        final List<Integer> playedBytes = new CopyOnWriteArrayList<>(List.of(0));
        final boolean turnsDown;
        volatile String progressKeys = "";

        Display(boolean turnsDown) {
            this.turnsDown = turnsDown;
        }

        /** Returns how far the position is ahead of the audio a quarter of the way in, where no gap is near. */
        String leadPercent(File file) {
            double allBytes = playedBytes.get(playedBytes.size() - 1);
            int step = 0;
            while (playedBytes.get(step + 1) < allBytes / 4) {
                step++;
            }
            return String.valueOf(
                    100.0 * positions.get(step) / file.length() - 100 * playedBytes.get(step + 1) / allBytes);
        }

        @Override
        public void opened(Object source, Map properties) {
            Map<?, ?> all = properties;
            all.forEach((key, value) -> {
                if (!(value instanceof AutoCloseable)) {
                    tags.put(key.toString(), String.valueOf(value));
                }
            });
        }

        @Override
        public void progress(int position, long microseconds, byte[] pcm, Map properties) {
            Map<?, ?> all = properties;
            positions.add(position);
            playedBytes.add(playedBytes.get(playedBytes.size() - 1) + pcm.length);
            progressKeys =
                    all.keySet().stream().map(String::valueOf).sorted().toList().toString();
            if (turnsDown) {
                Arrays.fill((float[]) all.get("mp3.equalizer"), -1);
            }
        }

        @Override
        public void stateUpdated(BasicPlayerEvent event) {
            if (event.getCode() == BasicPlayerEvent.EOM) {
                stopped.countDown();
            }
        }

        @Override
        public void setController(BasicController controller) {}
    }
}
