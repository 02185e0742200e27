package io.github.gapmend;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.gapmend.model.Settings;
import io.github.gapmend.testing.Released;
import java.io.IOException;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.junit.jupiter.api.Test;

/** A program that was written against the last release still compiles, links and is configured as it was. */
class ReleasedApiTest {
    @Test
    void everyReleasedClassAndMember_isStillThere() throws IOException, ClassNotFoundException {
        Set<String> missing = new TreeSet<>(Released.lines("api.txt"));

        missing.removeAll(ApiListing.of(Released.lines("classes.txt")));

        assertEquals(Set.of(), missing);
    }

    @Test
    void releasedTypes_haveNoNewAbstractMethod() throws IOException, ClassNotFoundException {
        Set<String> added = ApiListing.of(Released.lines("classes.txt"));

        Released.lines("api.txt").forEach(added::remove);

        assertEquals(
                List.of(),
                added.stream().filter(line -> line.contains(" abstract ")).toList());
    }

    @Test
    void everyReleasedProperty_isStillRead() throws IOException {
        for (String setting : Released.lines("properties.txt")) {
            String[] nameAndValue = setting.split("=", 2);
            String property = "gapmend." + nameAndValue[0];
            System.setProperty(property, nameAndValue[1]);
            try {
                List<String> read =
                        List.of(Settings.fromSystemProperties().toString().split(" "));
                assertTrue(read.contains(setting), setting + " gave " + read);
            } finally {
                System.clearProperty(property);
            }
        }
    }
}
