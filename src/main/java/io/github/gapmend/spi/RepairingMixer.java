package io.github.gapmend.spi;

import io.github.gapmend.model.Settings;
import io.github.gapmend.spi.line.ForwardingDataLine;
import io.github.gapmend.spi.line.ForwardingLine;
import io.github.gapmend.spi.line.RepairingClip;
import io.github.gapmend.spi.line.RepairingSourceLine;
import java.util.Arrays;
import java.util.Objects;
import javax.sound.sampled.AudioSystem;
import javax.sound.sampled.Clip;
import javax.sound.sampled.Line;
import javax.sound.sampled.LineUnavailableException;
import javax.sound.sampled.Mixer;
import javax.sound.sampled.SourceDataLine;
import org.jspecify.annotations.Nullable;

/**
 * Takes the place of the default device. A playback line is the one that Java Sound would have chosen, with repair in
 * front. All else, recording included, is the default device's own, for hosts that take the first mixer of the list.
 */
final class RepairingMixer extends ForwardingLine<Mixer> implements Mixer {
    private static final String VERSION =
            Objects.requireNonNullElse(RepairingMixer.class.getPackage().getImplementationVersion(), "unknown");
    static final Mixer.Info INFO =
            new Mixer.Info("Gapmend", "Gapmend", "The default device, with dropouts concealed", VERSION) {};

    RepairingMixer(Mixer device) {
        super(device);
    }

    @Override
    public Mixer.Info getMixerInfo() {
        return INFO;
    }

    @Override
    public boolean isLineSupported(Line.Info info) {
        return device.isLineSupported(info)
                || (plays(info) && ReentryGuard.withoutGapmend(() -> AudioSystem.isLineSupported(info)));
    }

    @Override
    public int getMaxLines(Line.Info info) {
        // Java Sound prefers a mixer that sets no limit. The device still refuses a line too many.
        return plays(info) && isLineSupported(info) ? AudioSystem.NOT_SPECIFIED : device.getMaxLines(info);
    }

    @Override
    public Line getLine(Line.Info info) throws LineUnavailableException {
        Line line = plays(info)
                ? ReentryGuard.<Line, LineUnavailableException, RuntimeException>withoutGapmend(
                        () -> AudioSystem.getLine(info))
                : device.getLine(info);
        // The JDK's synthesiser makes no dropouts, and must answer a key at once.
        if (ReentryGuard.callerNeedsOriginal()) {
            return line;
        }
        if (line instanceof Clip clip) {
            return info.getLineClass().isAssignableFrom(Clip.class)
                    ? new RepairingClip(clip, stream -> Wrapping.wrapIfSafe(stream, Settings.fromSystemProperties()))
                    : clip;
        }
        if (line instanceof SourceDataLine source && info.getLineClass().isAssignableFrom(SourceDataLine.class)) {
            return new RepairingSourceLine(source, System::nanoTime);
        }
        return line;
    }

    @Override
    public Line.Info[] getSourceLineInfo() {
        return device.getSourceLineInfo();
    }

    @Override
    public Line.Info[] getSourceLineInfo(Line.Info info) {
        return device.getSourceLineInfo(info);
    }

    @Override
    public Line.Info[] getTargetLineInfo() {
        return device.getTargetLineInfo();
    }

    @Override
    public Line.Info[] getTargetLineInfo(Line.Info info) {
        return device.getTargetLineInfo(info);
    }

    @Override
    public Line[] getSourceLines() {
        return ForwardingDataLine.openLines();
    }

    @Override
    public Line[] getTargetLines() {
        return device.getTargetLines();
    }

    @Override
    public void synchronize(Line[] lines, boolean maintainSync) {
        device.synchronize(deviceLines(lines), maintainSync);
    }

    @Override
    public void unsynchronize(Line @Nullable [] lines) {
        device.unsynchronize(lines == null ? null : deviceLines(lines));
    }

    @Override
    public boolean isSynchronizationSupported(Line[] lines, boolean maintainSync) {
        return device.isSynchronizationSupported(deviceLines(lines), maintainSync);
    }

    private static boolean plays(Line.Info info) {
        return info.getLineClass() == SourceDataLine.class || info.getLineClass() == Clip.class;
    }

    private static Line[] deviceLines(Line[] lines) {
        return Arrays.stream(lines)
                .map(line -> line instanceof ForwardingLine<?> ours ? ours.device : line)
                .toArray(Line[]::new);
    }
}
