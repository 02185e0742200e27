package io.github.gapmend.players;

import static io.github.gapmend.testing.Tune.FORMAT;

import io.github.gapmend.testing.SimulatedCard;
import io.github.gapmend.testing.Tune;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import javax.sound.sampled.AudioSystem;
import javax.sound.sampled.BooleanControl;
import javax.sound.sampled.FloatControl;
import javax.sound.sampled.Line;
import javax.sound.sampled.LineUnavailableException;
import javax.sound.sampled.SourceDataLine;
import javax.sound.sampled.TargetDataLine;

/** {@link Scenarios} on the simulated card, which stands behind a USB microphone. */
final class MixerScenarios {
    // A second of sound, and then a silence that could be the start of a dropout.
    private static final byte[] SOUND_THEN_REST = Arrays.copyOf(Arrays.copyOf(Tune.clean(), 176_400), 240_000);

    private MixerScenarios() {}

    public static Object defaultMicrophone() throws Exception {
        return AudioSystem.getTargetDataLine(FORMAT).toString();
    }

    public static Object defaultMixer() {
        return AudioSystem.getMixer(null).getMixerInfo().getName();
    }

    public static Object countsOfLineInfos() {
        return List.of(
                AudioSystem.getSourceLineInfo(new Line.Info(SourceDataLine.class)).length,
                AudioSystem.getTargetLineInfo(new Line.Info(TargetDataLine.class)).length);
    }

    public static Object muteAfterAWrite() throws Exception {
        return soundBefore(line -> ((BooleanControl) line.getControl(BooleanControl.Type.MUTE)).setValue(true));
    }

    public static Object gainAfterAWrite() throws Exception {
        return soundBefore(line -> ((FloatControl) line.getControl(FloatControl.Type.MASTER_GAIN)).setValue(-80));
    }

    public static Object stopThenClose() throws Exception {
        return bytesPlayedBefore(SourceDataLine::stop);
    }

    public static Object flushThenClose() throws Exception {
        return bytesPlayedBefore(SourceDataLine::flush);
    }

    public static Object closeWithoutADrain() throws Exception {
        return bytesPlayedBefore(line -> {});
    }

    public static Object closeOfTheMixer() throws Exception {
        return bytesPlayedBefore(line -> AudioSystem.getMixer(null).close());
    }

    /** Returns whether a beep that follows a rest is played as it was written, though a control then silences it. */
    private static boolean soundBefore(Consumer<SourceDataLine> silence) throws LineUnavailableException {
        byte[] audio = Arrays.copyOf(SOUND_THEN_REST, SOUND_THEN_REST.length + 40);
        Arrays.fill(audio, SOUND_THEN_REST.length + 20, audio.length, (byte) 1);
        try (SourceDataLine line = playing(audio)) {
            silence.accept(line);
            line.drain();
        }
        return Arrays.equals(audio, SimulatedCard.LINES.remove(0).played());
    }

    private static int bytesPlayedBefore(Consumer<SourceDataLine> lastCall) throws LineUnavailableException {
        try (SourceDataLine line = playing(SOUND_THEN_REST)) {
            lastCall.accept(line);
        }
        return SimulatedCard.LINES.remove(0).played().length;
    }

    private static SourceDataLine playing(byte[] audio) throws LineUnavailableException {
        SourceDataLine line = AudioSystem.getSourceDataLine(FORMAT);
        line.open(FORMAT);
        line.start();
        line.write(audio, 0, audio.length);
        return line;
    }
}
