package io.github.gapmend.spi;

import io.github.gapmend.Gapmend;
import io.github.gapmend.model.RepairedStream;
import io.github.gapmend.model.Settings;
import io.github.gapmend.spi.line.WarmUp;
import java.util.Collections;
import java.util.Set;
import java.util.WeakHashMap;
import javax.sound.sampled.AudioFormat;
import javax.sound.sampled.AudioInputStream;

/** Decides which streams get a repairing wrapper, so that none gets two and no host loses what it relies on. */
final class Wrapping {
    private static final String PROPERTIES_INTERFACE = "javazoom.spi.PropertiesContainer";
    private static final String PROPERTIES_WRAPPER = "io.github.gapmend.spi.PropertiesStream";

    private static final Set<AudioInputStream> CONVERTED_FROM_REPAIRED =
            Collections.synchronizedSet(Collections.newSetFromMap(new WeakHashMap<>()));

    private Wrapping() {}

    static boolean isRepaired(AudioInputStream stream) {
        return stream instanceof RepairedStream || CONVERTED_FROM_REPAIRED.contains(stream);
    }

    static void noteRepaired(AudioInputStream stream) {
        CONVERTED_FROM_REPAIRED.add(stream);
    }

    /** Returns the stream repaired, or itself if it cannot or need not be. */
    static AudioInputStream wrapIfSafe(AudioInputStream stream, Settings settings) {
        // A provider with its own class of format, such as FFSampledSP, later casts the stream back to its own class.
        boolean plainFormat = stream.getFormat().getClass() == AudioFormat.class;
        if (!plainFormat || isRepaired(stream) || !Gapmend.supports(stream.getFormat())) {
            return stream;
        }
        try {
            WarmUp.noteStreamWrapped(settings);
            return hasProperties(stream.getClass())
                    ? wrapWithProperties(stream, settings)
                    : Gapmend.wrap(stream, settings);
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

    // Loaded by name, because it links only where the host has the interface.
    private static AudioInputStream wrapWithProperties(AudioInputStream stream, Settings settings)
            throws ReflectiveOperationException {
        return Class.forName(PROPERTIES_WRAPPER)
                .asSubclass(AudioInputStream.class)
                .getDeclaredConstructor(AudioInputStream.class, Settings.class)
                .newInstance(stream, settings);
    }
}
