package io.github.gapmend.cli;

import io.github.gapmend.cli.io.Terminal;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import picocli.AutoComplete;

/** Writes the completion for bash and zsh to the file that its argument names. The build puts that into the zip. */
final class CompletionScript {
    private CompletionScript() {}

    public static void main(String[] args) throws IOException {
        Files.writeString(Path.of(args[0]), AutoComplete.bash("gapmend", Main.withCommands(Terminal.ofProcess(), "")));
    }
}
