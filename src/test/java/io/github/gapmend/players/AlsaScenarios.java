package io.github.gapmend.players;

import static io.github.gapmend.testing.Tune.FORMAT;

import io.github.gapmend.testing.Pcm16;
import io.github.gapmend.testing.Sounds;
import io.github.gapmend.testing.Tune;
import java.io.File;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.stream.Stream;
import javax.sound.sampled.AudioFileFormat;
import javax.sound.sampled.AudioSystem;
import javax.sound.sampled.Clip;
import javax.sound.sampled.FloatControl;
import javax.sound.sampled.LineEvent;
import javax.sound.sampled.SourceDataLine;

/** {@link Scenarios} on the JDK's real lines. ALSA writes what they play to a file in the temporary folder. */
final class AlsaScenarios {
    private static final Path PLAYED = Path.of(System.getProperty("java.io.tmpdir"), "played.raw");
    private static final int BEEP_FRAMES = Tune.RATE_HZ / 5;

    private AlsaScenarios() {}

    /** Returns the side that each beep came from. */
    public static Object speakerTest() throws Exception {
        double[] beep = Arrays.copyOf(Sounds.sine(440, 0.5, Tune.RATE_HZ, BEEP_FRAMES), 2 * BEEP_FRAMES);
        byte[] audio = Pcm16.encode(beep, beep);
        try (SourceDataLine line = AudioSystem.getSourceDataLine(FORMAT)) {
            line.open(FORMAT);
            line.start();
            for (int i = 0; i < 6; i++) {
                ((FloatControl) line.getControl(FloatControl.Type.PAN)).setValue(i % 2 == 0 ? -1 : 1);
                line.write(audio, 0, audio.length);
            }
            line.drain();
        }
        double[][] played = Pcm16.decode(Files.readAllBytes(PLAYED), 2);
        StringBuilder sides = new StringBuilder();
        for (int start = 0; start + beep.length <= played[0].length; start += beep.length) {
            sides.append(Sounds.rms(played[0], start, start + beep.length) > 0 ? "L" : "");
            sides.append(Sounds.rms(played[1], start, start + beep.length) > 0 ? "R" : "");
        }
        return sides;
    }

    public static Object statesAndEventsOfALine() throws Exception {
        BlockingQueue<LineEvent> events = new LinkedBlockingQueue<>();
        SourceDataLine line = AudioSystem.getSourceDataLine(FORMAT);
        line.addLineListener(events::add);
        line.open(FORMAT);
        line.start();
        boolean runsBefore = line.isRunning();
        line.write(Tune.clean(), 0, 4000);
        List<Object> states = List.of(runsBefore, line.isRunning(), line.isActive(), line.getControls().length);
        line.close();
        StringBuilder types = new StringBuilder();
        for (int i = 0; i < 4; i++) {
            LineEvent event = events.take();
            types.append(event.getLine() == line ? " " + event.getType() : " foreign");
        }
        return states + types.toString();
    }

    public static Object mixerThatIsAskedForTwice() {
        return Stream.of(null, AudioSystem.getMixerInfo()[0])
                .map(info -> new HashSet<>(List.of(AudioSystem.getMixer(info), AudioSystem.getMixer(info))).size())
                .toList();
    }

    public static Object synchronisationOfNoLines() {
        return AudioSystem.getMixer(null).isSynchronizationSupported(null, true);
    }

    public static Object clipFromALargeArray() throws Exception {
        byte[] audio = new byte[36_000_000];
        try (Clip clip = AudioSystem.getClip()) {
            clip.open(Tune.FORMAT, audio, 0, audio.length);
            return clip.getFrameLength();
        }
    }

    public static Object clipFromAStream() throws Exception {
        try (Clip clip = AudioSystem.getClip()) {
            clip.open(Tune.stream(Tune.clean()));
            return List.of(clip.getFrameLength(), clip.getMicrosecondLength(), clip.getControls().length);
        }
    }

    /** Returns the threads that would keep the JVM from exiting while an applet's clip loops. */
    public static Object threadsOfALoopingAudioClip() throws Exception {
        File wav = Tune.write(Tune.clean(), AudioFileFormat.Type.WAVE, PLAYED.resolveSibling("loop.wav"))
                .toFile();
        // By name, since the class is marked for removal.
        Object clip = Class.forName("java.applet.Applet")
                .getMethod("newAudioClip", URL.class)
                .invoke(null, wav.toURI().toURL());
        Class<?> type = Class.forName("java.applet.AudioClip");
        type.getMethod("loop").invoke(clip);
        List<String> names = Thread.getAllStackTraces().keySet().stream()
                .filter(thread -> !thread.isDaemon())
                .map(Thread::getName)
                .toList();
        type.getMethod("stop").invoke(clip);
        return names;
    }
}
