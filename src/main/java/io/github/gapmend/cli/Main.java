package io.github.gapmend.cli;

import io.github.gapmend.cli.io.ExitCode;
import io.github.gapmend.cli.io.Messages;
import io.github.gapmend.cli.io.Terminal;
import io.github.gapmend.report.Words;
import java.io.PrintWriter;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.IVersionProvider;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.UnmatchedArgumentException;

/** The entry point of the jar. */
@Command(
        name = "gapmend",
        description = "Finds and conceals dropouts in audio.",
        versionProvider = Main.Version.class,
        footerHeading = "%nExamples (with the jar alone, gapmend is java -jar gapmend.jar):%n",
        footer = {
            "  gapmend scan take.wav",
            "  gapmend repair take.wav -o fixed.wav --report fixed.html",
            "  gapmend repair --help"
        })
public final class Main {
    private static final List<Class<?>> COMMANDS =
            List.of(ScanCommand.class, RepairCommand.class, PlayCommand.class, DoctorCommand.class, DemoCommand.class);

    private final Terminal terminal;

    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            scope = ScopeType.INHERIT,
            order = Integer.MAX_VALUE,
            description = "Show this help.")
    boolean help;

    @Option(
            names = {"-V", "--version"},
            versionHelp = true,
            description = "Show the version.")
    boolean version;

    private Main(Terminal terminal) {
        this.terminal = terminal;
    }

    /** Runs a command and exits with its code. */
    public static void main(String[] args) {
        System.exit(run(Terminal.ofProcess(), args));
    }

    static int run(Terminal terminal, String... args) {
        Charset charset = Charset.defaultCharset();
        CommandLine command = withCommands(terminal, args.length == 0 ? "" : args[0])
                .registerConverter(Path.class, new PathConverter())
                .setOut(new PrintWriter(terminal.out(), true, charset))
                .setErr(new PrintWriter(terminal.err(), true, charset))
                // A recording may be called "@home.wav".
                .setExpandAtFiles(false)
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setParameterExceptionHandler((e, unused) -> refuse(e))
                .setExecutionExceptionHandler((e, failed, unused) -> fail(failed, Messages.cause(e)));
        if (args.length == 0) {
            command.usage(command.getErr());
            return ExitCode.FAILED;
        }
        int exitCode = command.execute(args);
        command.getOut().flush();
        return exitCode;
    }

    /** Adds only the command that is called, if one is, since reading a command's options slows every start. */
    static CommandLine withCommands(Terminal terminal, String called) {
        CommandLine root = new CommandLine(new Main(terminal));
        for (Class<?> command : COMMANDS) {
            if (command.getAnnotation(Command.class).name().equals(called)) {
                return root.addSubcommand(command);
            }
        }
        COMMANDS.forEach(root::addSubcommand);
        return root;
    }

    Terminal terminal() {
        return terminal;
    }

    private static int refuse(ParameterException e) {
        CommandLine command = e.getCommandLine();
        String cause =
                String.valueOf(e.getMessage()).replaceFirst("positional parameter at index \\S+ \\((\\w+)\\)", "$1");
        if (command.getParent() == null
                && e instanceof UnmatchedArgumentException unmatched
                && !unmatched.isUnknownOption()) {
            cause = "'" + unmatched.getUnmatched().get(0) + "' is not one of the commands "
                    + String.join(", ", command.getSubcommands().keySet());
        }
        return fail(command, cause + " (see " + command.getCommandSpec().qualifiedName() + " --help)");
    }

    private static int fail(CommandLine command, String message) {
        command.getErr().println("gapmend: " + Words.printable(message));
        return ExitCode.FAILED;
    }

    static final class Version implements IVersionProvider {
        @Override
        public String[] getVersion() {
            String version = Main.class.getPackage().getImplementationVersion();
            return new String[] {"gapmend " + Objects.requireNonNullElse(version, "(version unknown)")};
        }
    }
}
