package io.github.gapmend.spi;

import io.github.gapmend.Gapmend;
import io.github.gapmend.model.RepairListener;
import io.github.gapmend.model.RepairedStream;
import io.github.gapmend.model.Settings;
import io.github.gapmend.pcm.Codecs;
import io.github.gapmend.pcm.SampleCodec;
import io.github.gapmend.spi.line.WarmUp;
import io.github.gapmend.stream.DecoderFacade;
import io.github.gapmend.stream.ReadAhead;
import io.github.gapmend.stream.RepairingStream;
import java.util.Collections;
import java.util.Set;
import java.util.WeakHashMap;
import javax.sound.sampled.AudioFormat;
import javax.sound.sampled.AudioInputStream;

/** Decides which streams get a repairing wrapper, so that none gets two and no host loses what it relies on. */
final class Wrapping {
    private static final String PROPERTIES_INTERFACE = "javazoom.spi.PropertiesContainer";
    private static final String MPEG_DECODER = "javazoom.spi.mpeg.sampled.convert.DecodedMpegAudioInputStream";

    private static final Set<AudioInputStream> CONVERTED_FROM_REPAIRED = weakSet();
    private static final Set<AudioInputStream> STORED = weakSet();

    private Wrapping() {}

    static boolean isRepaired(AudioInputStream stream) {
        return stream instanceof RepairedStream
                || stream instanceof DecoderFacade
                || CONVERTED_FROM_REPAIRED.contains(stream);
    }

    static void noteRepaired(AudioInputStream stream) {
        CONVERTED_FROM_REPAIRED.add(stream);
    }

    static boolean isStored(AudioInputStream stream) {
        return STORED.contains(stream);
    }

    /** Notes that an encoded stream comes from a file or an array, so that its decoder may be read ahead freely. */
    static void noteStored(AudioInputStream stream) {
        STORED.add(stream);
    }

    /** Returns the stream repaired, or itself if it cannot or need not be. */
    static AudioInputStream wrapIfSafe(AudioInputStream stream, ReadAhead readAhead, Settings settings) {
        // A provider with its own class of format, such as FFSampledSP, later casts the stream back to its own class.
        boolean plainFormat = stream.getFormat().getClass() == AudioFormat.class;
        if (!plainFormat || isRepaired(stream) || !Gapmend.supports(stream.getFormat())) {
            return stream;
        }
        return wrap(stream, readAhead, settings);
    }

    /** Wraps a stream of a supported format, and keeps what players use of a decoder's class. */
    static AudioInputStream wrap(AudioInputStream stream, ReadAhead readAhead, Settings settings) {
        try {
            WarmUp.noteStreamWrapped(settings);
            if (!hasProperties(stream.getClass())) {
                SampleCodec codec = Codecs.of(stream.getFormat()).orElseThrow();
                return new RepairingStream(stream, readAhead, codec, settings, RepairListener.NONE);
            }
            // Loaded by name, because these link only where the host has the decoder.
            String wrapper = stream.getClass().getName().equals(MPEG_DECODER) ? "MpegFacade" : "PropertiesStream";
            return Class.forName(Wrapping.class.getPackageName() + "." + wrapper)
                    .asSubclass(AudioInputStream.class)
                    .getDeclaredConstructor(AudioInputStream.class, ReadAhead.class, Settings.class)
                    .newInstance(stream, readAhead, settings);
        } catch (ReflectiveOperationException | LinkageError | RuntimeException e) {
            // As when the decoder comes from a class loader that Gapmend cannot see. The mixer may still repair it.
            return stream;
        }
    }

    private static boolean hasProperties(Class<?> type) {
        for (Class<?> each : type.getInterfaces()) {
            if (each.getName().equals(PROPERTIES_INTERFACE)) {
                return true;
            }
        }
        return type.getSuperclass() != null && hasProperties(type.getSuperclass());
    }

    private static Set<AudioInputStream> weakSet() {
        return Collections.synchronizedSet(Collections.newSetFromMap(new WeakHashMap<>()));
    }
}
