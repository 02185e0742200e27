package io.github.gapmend.cli;

import java.security.CodeSource;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;

/**
 * The providers of one Java Sound service.
 *
 * @param inOrder in the order in which Java Sound asks them
 * @param faults why others could not be loaded, which Java Sound keeps to itself
 */
record DoctorProviders<T>(List<T> inOrder, List<String> faults) {
    // A service file that cannot be read may fail again on every try.
    private static final int MOST_FAULTS = 20;

    static <T> DoctorProviders<T> of(Class<T> service) {
        List<T> inOrder = new ArrayList<>();
        List<String> faults = new ArrayList<>();
        Iterator<T> found = ServiceLoader.load(service).iterator();
        while (faults.size() < MOST_FAULTS) {
            try {
                if (!found.hasNext()) {
                    break;
                }
                // Java Sound asks the last one found first.
                inOrder.add(0, found.next());
            } catch (ServiceConfigurationError | LinkageError e) {
                faults.add(e.getCause() == null ? e.toString() : e.getMessage() + ": " + e.getCause());
            }
        }
        return new DoctorProviders<>(inOrder, faults);
    }

    static boolean isGapmend(Object providerOrLine) {
        return providerOrLine.getClass().getName().startsWith("io.github.gapmend.spi.");
    }

    /** Returns the name of the jar or folder that a provider comes from. */
    static String origin(Object provider) {
        CodeSource source = provider.getClass().getProtectionDomain().getCodeSource();
        if (source == null
                || source.getLocation() == null
                || source.getLocation().getProtocol().equals("jrt")) {
            return "the JDK";
        }
        return source.getLocation().getPath().replaceAll(".*/(?=.)", "");
    }

    boolean includeGapmend() {
        return inOrder.stream().anyMatch(DoctorProviders::isGapmend);
    }

    /** Returns a line for each provider, but one for each run of the JDK's own, and one for each fault. */
    List<String> lines() {
        List<String> lines = new ArrayList<>();
        for (T provider : inOrder) {
            String origin = origin(provider);
            String line = origin.equals("the JDK")
                    ? "the JDK's own"
                    : provider.getClass().getName() + " (" + origin + ")";
            if (lines.isEmpty() || !lines.get(lines.size() - 1).equals(line)) {
                lines.add(line);
            }
        }
        faults.forEach(fault -> lines.add("broken: " + fault));
        return lines;
    }
}
