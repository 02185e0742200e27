package io.github.gapmend;

import io.github.gapmend.model.RepairListener;
import io.github.gapmend.model.RepairedStream;
import io.github.gapmend.model.Settings;
import io.github.gapmend.pcm.Codecs;
import io.github.gapmend.pcm.SampleCodec;
import io.github.gapmend.stream.DecoderFacade;
import io.github.gapmend.stream.ReadAhead;
import io.github.gapmend.stream.RepairingStream;
import java.util.Objects;
import javax.sound.sampled.AudioFormat;
import javax.sound.sampled.AudioInputStream;

/** Wraps a stream so that it reads with its gaps filled, or opens a concealer for live packets. */
public final class Gapmend {
    private Gapmend() {}

    /** Returns whether audio of this format can be repaired: integer or float PCM, mu-law or A-law. */
    public static boolean supports(AudioFormat format) {
        return Codecs.of(format).isPresent();
    }

    /** Wraps a stream with {@link Settings#fromSystemProperties()}. A stream that Gapmend made is returned as it is. */
    public static RepairedStream wrap(AudioInputStream source) {
        return repairingPartOf(source) instanceof RepairedStream repaired
                ? repaired
                : wrap(source, Settings.fromSystemProperties());
    }

    /** Wraps a stream, as {@link #wrap(AudioInputStream, Settings, RepairListener)} does. */
    public static RepairedStream wrap(AudioInputStream source, Settings settings) {
        return wrap(source, settings, RepairListener.NONE);
    }

    /**
     * Returns the source's audio with its gaps filled. Closing the result closes the source. If the plugin opened the
     * source and none of it has been read, these settings replace the plugin's, so that nothing is repaired twice.
     *
     * @throws IllegalArgumentException if the format is not {@linkplain #supports supported}
     */
    public static RepairedStream wrap(AudioInputStream source, Settings settings, RepairListener listener) {
        Objects.requireNonNull(listener, "listener");
        SampleCodec codec = codecOf(source.getFormat());
        return repairingPartOf(source) instanceof RepairingStream repairing
                ? repairing.rewrap(codec, settings, listener)
                : new RepairingStream(source, ReadAhead.BLOCKING, codec, settings, listener);
    }

    /** Opens a concealer, as {@link #openConcealer(AudioFormat, Settings, RepairListener)} does. */
    public static Concealer openConcealer(AudioFormat format, Settings settings) {
        return openConcealer(format, settings, RepairListener.NONE);
    }

    /**
     * Opens a concealer for packets of this format. Its delay is the latency budget, or none if there is no budget.
     * The first call in a JVM loads and runs the code of a fill, so make it before the audio starts.
     *
     * @throws IllegalArgumentException if the format is not {@linkplain #supports supported}
     */
    public static Concealer openConcealer(AudioFormat format, Settings settings, RepairListener listener) {
        Objects.requireNonNull(listener, "listener");
        SampleCodec codec = codecOf(format);
        Concealer.warmUpOnce(codec.format(), settings);
        return new Concealer(codec, settings, listener);
    }

    private static AudioInputStream repairingPartOf(AudioInputStream source) {
        return source instanceof DecoderFacade facade ? facade.repaired() : source;
    }

    private static SampleCodec codecOf(AudioFormat format) {
        return Codecs.of(format)
                .orElseThrow(() -> new IllegalArgumentException(
                        "cannot repair " + format + ": it must be PCM, mu-law or A-law of a known rate and size"));
    }
}
