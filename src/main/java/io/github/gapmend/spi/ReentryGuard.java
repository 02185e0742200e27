package io.github.gapmend.spi;

import java.util.function.Predicate;
import javax.sound.midi.spi.SoundbankReader;
import javax.sound.sampled.AudioSystem;
import javax.sound.sampled.spi.AudioFileWriter;
import org.jspecify.annotations.Nullable;

/** Lets a provider ask {@link AudioSystem} what it would do without Gapmend, and tells which calls are not ours. */
final class ReentryGuard {
    static final StackWalker STACK = StackWalker.getInstance(StackWalker.Option.RETAIN_CLASS_REFERENCE);

    private static final ThreadLocal<@Nullable Boolean> ACTIVE = new ThreadLocal<>();

    private ReentryGuard() {}

    /** A call that may throw two kinds of checked exception. */
    interface Call<T, A extends Exception, B extends Exception> {
        T run() throws A, B;
    }

    /** Makes a call during which Gapmend's providers decline everything on this thread. */
    static <T, A extends Exception, B extends Exception> T withoutGapmend(Call<T, A, B> call) throws A, B {
        boolean outermost = !isActive();
        ACTIVE.set(true);
        try {
            return call.run();
        } finally {
            if (outermost) {
                ACTIVE.remove();
            }
        }
    }

    static boolean isActive() {
        return ACTIVE.get() != null;
    }

    /** Returns whether the caller saves a file, or loads or plays an instrument, whose samples must stay as they are. */
    static boolean callerNeedsOriginal() {
        return anyCaller(ReentryGuard::needsOriginal);
    }

    /** The JDK's audio clip tests the class of its line, and plays on a thread that never ends if it is another. */
    static boolean callerNeedsDeviceLine() {
        return anyCaller(caller -> needsOriginal(caller) || caller.getName().endsWith(".JavaSoundAudioClip"));
    }

    private static boolean anyCaller(Predicate<Class<?>> test) {
        return STACK.walk(
                frames -> frames.map(StackWalker.StackFrame::getDeclaringClass).anyMatch(test));
    }

    private static boolean needsOriginal(Class<?> caller) {
        // The JDK's synthesiser opens samples outside its readers too. Its dispatcher and audio clip work for the host.
        return AudioFileWriter.class.isAssignableFrom(caller)
                || SoundbankReader.class.isAssignableFrom(caller)
                || (caller.getPackageName().equals("com.sun.media.sound")
                        && !caller.getName().contains("EventDispatcher")
                        && !caller.getName().contains("JavaSoundAudioClip"));
    }
}
