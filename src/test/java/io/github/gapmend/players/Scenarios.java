package io.github.gapmend.players;

import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;

/**
 * Runs small programs that know nothing of Gapmend, and prints a line of {@code name=result} for each. A program is a
 * public static method of one of the classes that the arguments name.
 */
final class Scenarios {
    // Only ends a hang.
    private static final int LONGEST_SECONDS = 30;

    private Scenarios() {}

    public static void main(String[] args) throws Exception {
        for (String className : args) {
            for (Method scenario : Class.forName(className).getDeclaredMethods()) {
                if (Modifier.isPublic(scenario.getModifiers())) {
                    System.out.println(scenario.getName() + "=" + resultOf(scenario));
                }
            }
        }
    }

    private static Object resultOf(Method scenario) throws InterruptedException {
        FutureTask<Object> task = new FutureTask<>(() -> scenario.invoke(null));
        Thread thread = new Thread(task);
        thread.setDaemon(true);
        thread.start();
        try {
            return task.get(LONGEST_SECONDS, TimeUnit.SECONDS);
        } catch (ExecutionException e) {
            return e.getCause() instanceof InvocationTargetException thrown ? thrown.getCause() : e;
        } catch (TimeoutException e) {
            return "hangs";
        }
    }
}
