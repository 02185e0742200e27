package io.github.gapmend.testing;

import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.logging.Filter;
import java.util.logging.Logger;

/** Collects what Gapmend logs, and keeps it off the console, until closed. */
public final class Warnings implements AutoCloseable {
    private final Logger logger = Logger.getLogger("io.github.gapmend");
    private final Filter earlier = logger.getFilter();
    private final List<String> messages = new CopyOnWriteArrayList<>();

    public Warnings() {
        logger.setFilter(entry -> {
            messages.add(entry.getMessage());
            return false;
        });
    }

    public List<String> messages() {
        return List.copyOf(messages);
    }

    @Override
    public void close() {
        logger.setFilter(earlier);
    }
}
