package io.github.gapmend.spi;

import io.github.gapmend.Gapmend;
import io.github.gapmend.model.Settings;
import io.github.gapmend.stream.ReadAhead;
import java.util.List;
import java.util.function.UnaryOperator;
import javax.sound.sampled.AudioFormat;
import javax.sound.sampled.AudioFormat.Encoding;
import javax.sound.sampled.AudioInputStream;
import javax.sound.sampled.AudioSystem;
import javax.sound.sampled.spi.FormatConversionProvider;

/**
 * Repairs what the other converters decode or convert. A host that asks for the encoding {@code GAPMEND} gets its
 * stream back repaired, in the format that it had. It lists no encoding, not even that one, so that programs
 * which choose from a list find it as it is without Gapmend.
 */
public final class RepairingConverter extends FormatConversionProvider {
    private static final Encoding GAPMEND = new Encoding("GAPMEND");
    private static final List<Encoding> PLAIN =
            List.of(Encoding.PCM_SIGNED, Encoding.PCM_UNSIGNED, Encoding.PCM_FLOAT, Encoding.ULAW, Encoding.ALAW);

    /** Does nothing: Java Sound makes a new provider for every call. */
    public RepairingConverter() {}

    @Override
    public Encoding[] getSourceEncodings() {
        return PLAIN.toArray(new Encoding[0]);
    }

    @Override
    public Encoding[] getTargetEncodings() {
        return new Encoding[0];
    }

    @Override
    public Encoding[] getTargetEncodings(AudioFormat source) {
        return getTargetEncodings();
    }

    @Override
    public AudioFormat[] getTargetFormats(Encoding target, AudioFormat source) {
        if (!asksForRepair(target, source)) {
            return new AudioFormat[0];
        }
        return new AudioFormat[] {
            new AudioFormat(
                    GAPMEND,
                    source.getSampleRate(),
                    source.getSampleSizeInBits(),
                    source.getChannels(),
                    source.getFrameSize(),
                    source.getFrameRate(),
                    source.isBigEndian())
        };
    }

    @Override
    public boolean isConversionSupported(Encoding target, AudioFormat source) {
        return asksForRepair(target, source)
                || (intercepts(target)
                        && ReentryGuard.withoutGapmend(() -> AudioSystem.isConversionSupported(target, source)));
    }

    @Override
    public boolean isConversionSupported(AudioFormat target, AudioFormat source) {
        return super.isConversionSupported(target, source)
                || (intercepts(target.getEncoding())
                        && ReentryGuard.withoutGapmend(() -> AudioSystem.isConversionSupported(target, source)));
    }

    @Override
    public AudioInputStream getAudioInputStream(Encoding target, AudioInputStream source) {
        return asksForRepair(target, source.getFormat())
                ? repair(source)
                : convert(source, stream -> AudioSystem.getAudioInputStream(target, stream));
    }

    @Override
    public AudioInputStream getAudioInputStream(AudioFormat target, AudioInputStream source) {
        return super.isConversionSupported(target, source.getFormat())
                ? repair(source)
                : convert(source, stream -> AudioSystem.getAudioInputStream(target, stream));
    }

    private static boolean asksForRepair(Encoding target, AudioFormat source) {
        return target.equals(GAPMEND) && Gapmend.supports(source);
    }

    private static boolean intercepts(Encoding target) {
        return PLAIN.contains(target)
                && !ReentryGuard.isActive()
                && Settings.fromSystemProperties().enabled()
                && !ReentryGuard.callerNeedsOriginal();
    }

    private static AudioInputStream repair(AudioInputStream source) {
        Settings settings = Settings.fromSystemProperties();
        return !settings.enabled() || Wrapping.isRepaired(source)
                ? source
                : Wrapping.wrap(source, readAheadOf(source), settings);
    }

    private static AudioInputStream convert(AudioInputStream source, UnaryOperator<AudioInputStream> otherConverters) {
        Settings settings = Settings.fromSystemProperties();
        // Repair comes first where it can: resampling would blur the edges of a dropout.
        AudioInputStream input = Wrapping.wrapIfSafe(source, readAheadOf(source), settings);
        AudioInputStream converted = ReentryGuard.withoutGapmend(() -> otherConverters.apply(input));
        if (Wrapping.isRepaired(input)) {
            Wrapping.noteRepaired(converted);
        }
        ReadAhead readAhead = Wrapping.isStored(source)
                ? ReadAhead.STORED
                : ReadAhead.decodable(source, converted.getFormat().getFrameSize());
        return Wrapping.wrapIfSafe(converted, readAhead, settings);
    }

    private static ReadAhead readAheadOf(AudioInputStream source) {
        return Wrapping.isStored(source) ? ReadAhead.STORED : ReadAhead.available(source);
    }
}
