package io.github.gapmend.spi;

import io.github.gapmend.model.Settings;
import io.github.gapmend.spi.line.ForwardingDataLine;
import io.github.gapmend.spi.line.ForwardingLine;
import io.github.gapmend.spi.line.RepairingClip;
import io.github.gapmend.spi.line.RepairingSourceLine;
import io.github.gapmend.stream.ReadAhead;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import javax.sound.sampled.AudioSystem;
import javax.sound.sampled.Clip;
import javax.sound.sampled.Line;
import javax.sound.sampled.LineUnavailableException;
import javax.sound.sampled.Mixer;
import javax.sound.sampled.SourceDataLine;
import org.jspecify.annotations.Nullable;

/**
 * Hands out the playback line that Java Sound would have chosen, with repair in front. Java Sound asks this mixer first
 * for every kind of line, so microphones and ports are those of the mixer that it would have asked first.
 */
final class RepairingMixer extends ForwardingLine<Mixer> implements Mixer {
    private static final String VERSION =
            Objects.requireNonNullElse(RepairingMixer.class.getPackage().getImplementationVersion(), "unknown");
    static final Mixer.Info INFO =
            new Mixer.Info("Gapmend", "Gapmend", "The default device, with dropouts concealed", VERSION) {};

    private final Mixer first;
    private final boolean anyDevicePlays;

    private RepairingMixer(Mixer device, Mixer first, boolean anyDevicePlays) {
        super(device);
        this.first = first;
        this.anyDevicePlays = anyDevicePlays;
    }

    /** For the head of the list of mixers, which {@code first} would otherwise be. */
    static Mixer asFirst(Mixer firstThatPlays, Mixer first) {
        return new RepairingMixer(firstThatPlays, first, true);
    }

    /** For a program that asks for the default mixer, and gets only that mixer's lines. */
    static Mixer asDefault(Mixer device) {
        return new RepairingMixer(device, device, false);
    }

    @Override
    public Mixer.Info getMixerInfo() {
        return anyDevicePlays ? INFO : device.getMixerInfo();
    }

    @Override
    public void close() {
        // The device would close its lines without the audio that ours still hold.
        List<Line> ofDevice = List.of(device.getSourceLines());
        for (Line line : getSourceLines()) {
            if (line instanceof ForwardingLine<?> ours && ofDevice.contains(ours.device)) {
                line.close();
            }
        }
        first.close();
        device.close();
    }

    @Override
    public boolean isLineSupported(Line.Info info) {
        return choosesDevice(info)
                ? device.isLineSupported(info) || ReentryGuard.withoutGapmend(() -> AudioSystem.isLineSupported(info))
                : first.isLineSupported(info);
    }

    @Override
    public int getMaxLines(Line.Info info) {
        // Java Sound prefers a mixer that sets no limit. The device still refuses a line too many.
        return choosesDevice(info) && isLineSupported(info) ? AudioSystem.NOT_SPECIFIED : first.getMaxLines(info);
    }

    @Override
    public Line getLine(Line.Info info) throws LineUnavailableException {
        Line line = choosesDevice(info)
                ? ReentryGuard.<Line, LineUnavailableException, RuntimeException>withoutGapmend(
                        () -> AudioSystem.getLine(info))
                : first.getLine(info);
        // The JDK's synthesiser makes no dropouts, and must answer a key at once.
        if (ReentryGuard.callerNeedsDeviceLine()) {
            return line;
        }
        if (line instanceof Clip clip) {
            return info.getLineClass().isAssignableFrom(Clip.class)
                    ? new RepairingClip(
                            clip,
                            stream -> Wrapping.wrapIfSafe(stream, ReadAhead.BLOCKING, Settings.fromSystemProperties()))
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
        // AudioSystem collects these from all mixers, and would list them twice.
        return ReentryGuard.STACK.getCallerClass() == AudioSystem.class
                ? new Line.Info[0]
                : device.getSourceLineInfo(info);
    }

    @Override
    public Line.Info[] getTargetLineInfo() {
        return first.getTargetLineInfo();
    }

    @Override
    public Line.Info[] getTargetLineInfo(Line.Info info) {
        return ReentryGuard.STACK.getCallerClass() == AudioSystem.class
                ? new Line.Info[0]
                : first.getTargetLineInfo(info);
    }

    @Override
    public Line[] getSourceLines() {
        return ForwardingDataLine.openLines(device.getSourceLines());
    }

    @Override
    public Line[] getTargetLines() {
        return first.getTargetLines();
    }

    @Override
    public void synchronize(Line[] lines, boolean maintainSync) {
        device.synchronize(deviceLines(lines), maintainSync);
    }

    @Override
    public void unsynchronize(Line @Nullable [] lines) {
        device.unsynchronize(deviceLines(lines));
    }

    @Override
    public boolean isSynchronizationSupported(Line[] lines, boolean maintainSync) {
        return device.isSynchronizationSupported(deviceLines(lines), maintainSync);
    }

    /** Java Sound gives the same mixer for every call, and programs look it up in lists and maps. */
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof RepairingMixer mixer && getMixerInfo().equals(mixer.getMixerInfo());
    }

    @Override
    public int hashCode() {
        return getMixerInfo().hashCode();
    }

    private boolean choosesDevice(Line.Info info) {
        return anyDevicePlays && (info.getLineClass() == SourceDataLine.class || info.getLineClass() == Clip.class);
    }

    private static Line @Nullable [] deviceLines(Line @Nullable [] lines) {
        return lines == null
                ? null
                : Arrays.stream(lines)
                        .map(line -> line instanceof ForwardingLine<?> ours ? ours.device : line)
                        .toArray(Line[]::new);
    }
}
