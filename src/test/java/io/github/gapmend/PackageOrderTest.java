package io.github.gapmend;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Reads the compiled classes, so that a use without an import counts too. */
class PackageOrderTest {
    private static final String ROOT = "";
    private static final List<Set<String>> LAYERS_FROM_THE_BOTTOM = List.of(
            Set.of("model"),
            Set.of("dsp"),
            Set.of("detect", "fill"),
            Set.of("engine"),
            Set.of("stream"),
            Set.of("file"),
            Set.of(ROOT),
            Set.of("report"),
            Set.of("cli", "spi"));
    private static final Pattern OUR_CLASS = Pattern.compile("io/github/gapmend/(?:([a-z]+)/)?[A-Za-z]");

    @Test
    void eachPackage_usesOnlyThoseBelowIt() throws IOException, URISyntaxException {
        Path top = Path.of(Gapmend.class.getResource("Gapmend.class").toURI()).getParent();
        List<Path> classes;
        try (Stream<Path> files = Files.walk(top)) {
            classes = files.filter(file -> file.toString().endsWith(".class")).toList();
        }
        Set<String> downward = new TreeSet<>();
        Set<String> forbidden = new TreeSet<>();

        for (Path file : classes) {
            Path name = top.relativize(file);
            String user = name.getNameCount() == 1 ? ROOT : name.getName(0).toString();
            Matcher reference = OUR_CLASS.matcher(Files.readString(file, ISO_8859_1));
            while (reference.find()) {
                String used = reference.group(1) == null ? ROOT : reference.group(1);
                if (layerOf(used) < layerOf(user)) {
                    downward.add(user + " uses " + used);
                } else if (!used.equals(user)) {
                    forbidden.add(name + " uses '" + used + "'");
                }
            }
        }

        assertEquals(Set.of(), forbidden);
        assertTrue(downward.contains("stream uses engine"), "the search found only " + downward);
    }

    private static int layerOf(String name) {
        for (int layer = 0; layer < LAYERS_FROM_THE_BOTTOM.size(); layer++) {
            if (LAYERS_FROM_THE_BOTTOM.get(layer).contains(name)) {
                return layer;
            }
        }
        throw new AssertionError("the package '" + name + "' has no place in the order");
    }
}
