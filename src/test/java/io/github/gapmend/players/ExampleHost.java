package io.github.gapmend.players;

import io.github.gapmend.testing.SimulatedCard;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;

/** Takes a file name, a main class and its arguments. It runs the class and saves what the card played. */
final class ExampleHost {
    private ExampleHost() {}

    public static void main(String[] args) throws Exception {
        Object arguments = Arrays.copyOfRange(args, 2, args.length);
        Class.forName(args[1]).getMethod("main", String[].class).invoke(null, arguments);
        Files.write(Path.of(args[0]), SimulatedCard.LINES.get(0).played());
    }
}
