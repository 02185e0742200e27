package io.github.gapmend.cli;

import io.github.gapmend.model.Settings;
import java.util.LinkedHashMap;
import java.util.Map;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** The flags for the settings that decide what is a gap. A flag overrides the system property of the same name. */
class DetectionOptions {
    // Settings follow a command's own options in its help.
    static final int LAST = 100;

    static final String RETIME_HELP = "Cut out the time that stalls and stutters added, instead of filling it.";

    private final Map<String, String> given = new LinkedHashMap<>();

    @Spec(Spec.Target.MIXEE)
    @SuppressWarnings("NullAway.Init")
    CommandSpec command;

    @Option(
            names = "--detect",
            negatable = true,
            order = LAST,
            description = "Look for unmarked damage (the default), or use markers only.")
    void detect(boolean on) {
        set("detect", String.valueOf(on));
    }

    @Option(
            names = "--find",
            paramLabel = "KINDS",
            order = LAST,
            description =
                    "What to look for: dropouts (the default), clicks, blocks, splices, several with commas, or all.")
    void find(String value) {
        set("find", value);
    }

    @Option(
            names = "--sensitivity",
            paramLabel = "0..1",
            order = LAST + 1,
            description = "How readily a suspect is taken for damage.")
    void sensitivity(String value) {
        set("sensitivity", value);
    }

    @Option(
            names = "--max-gap",
            paramLabel = "MS",
            order = LAST + 4,
            description = "The longest gap that is bridged; a longer one fades out and in.")
    void maxGap(String value) {
        set("max-gap", value);
    }

    @Option(
            names = "--region-names",
            paramLabel = "A,B",
            order = LAST + 8,
            description = "The names that mark a WAV region as damage.")
    void regionNames(String value) {
        set("region-names", value);
    }

    /** Returns the defaults, as changed by the system properties and then by the flags. */
    Settings settings() {
        Settings.Builder builder = Settings.fromSystemProperties().toBuilder();
        given.forEach(builder::set);
        return builder.build();
    }

    final void set(String name, String value) {
        try {
            Settings.builder().set(name, value);
        } catch (IllegalArgumentException e) {
            throw new ParameterException(command.commandLine(), "--" + e.getMessage(), e);
        }
        given.put(name, value);
    }
}
