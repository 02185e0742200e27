package io.github.gapmend.log;

import java.lang.System.Logger.Level;

/** Warns through {@link System.Logger}, because a plugin must not print. */
public final class Log {
    private Log() {}

    public static void warn(String message) {
        logger().log(Level.WARNING, message);
    }

    public static void warn(String message, Throwable cause) {
        logger().log(Level.WARNING, message, cause);
    }

    // Looked up late: starting the logging system early would fix its configuration before the host has set it.
    private static System.Logger logger() {
        return System.getLogger("io.github.gapmend");
    }
}
