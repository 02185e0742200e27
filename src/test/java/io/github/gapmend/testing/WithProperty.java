package io.github.gapmend.testing;

import java.util.concurrent.Callable;

/** Sets a system property for the length of a call. */
public final class WithProperty {
    private WithProperty() {}

    public static <T> T call(String name, String value, Callable<T> call) throws Exception {
        System.setProperty(name, value);
        try {
            return call.call();
        } finally {
            System.clearProperty(name);
        }
    }
}
