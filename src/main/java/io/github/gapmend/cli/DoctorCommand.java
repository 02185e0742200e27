package io.github.gapmend.cli;

import io.github.gapmend.cli.io.ExitCode;
import io.github.gapmend.model.RepairedStream;
import io.github.gapmend.model.Settings;
import io.github.gapmend.report.Words;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Callable;
import javax.sound.sampled.AudioFileFormat;
import javax.sound.sampled.AudioFormat;
import javax.sound.sampled.AudioInputStream;
import javax.sound.sampled.AudioSystem;
import javax.sound.sampled.Line;
import javax.sound.sampled.LineUnavailableException;
import javax.sound.sampled.Mixer;
import javax.sound.sampled.UnsupportedAudioFileException;
import javax.sound.sampled.spi.AudioFileReader;
import javax.sound.sampled.spi.FormatConversionProvider;
import javax.sound.sampled.spi.MixerProvider;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** Asks Java Sound, on the classpath at hand, by which entry point each kind of file would reach Gapmend. */
@Command(
        name = "doctor",
        description = "Check that Java Sound reaches the plugin, and say what to change if not.",
        footerHeading = "%nRun it with the player's classpath and properties:%n",
        footer = {
            "  java -cp 'player.jar:lib/*:gapmend.jar' io.github.gapmend.cli.Main doctor",
            "",
            "Exit code: 0 if every type that can be opened has an entry point, 1 if not."
        })
@SuppressWarnings("NullAway.Init")
final class DoctorCommand implements Callable<Integer> {
    private static final AudioFormat USUAL = new AudioFormat(44_100, 16, 2, true, false);
    private static final String PUT_LAST = "Put gapmend.jar last on the classpath: Java Sound asks the last jar first.";

    @Spec
    CommandSpec spec;

    private final Set<String> advice = new LinkedHashSet<>();
    private boolean mixerRepairs;
    private boolean anyUnreached;

    @Override
    public Integer call() throws IOException {
        DoctorProviders<AudioFileReader> readers = DoctorProviders.of(AudioFileReader.class);
        DoctorProviders<FormatConversionProvider> converters = DoctorProviders.of(FormatConversionProvider.class);
        DoctorProviders<MixerProvider> mixers = DoctorProviders.of(MixerProvider.class);
        print(
                "Java " + Runtime.version() + ", with Gapmend on the " + (isModule() ? "module path" : "classpath"),
                List.of());
        print("File readers, in the order asked", readers.lines());
        print("Converters, in the order asked", converters.lines());
        print("Mixer providers, in the order asked", mixers.lines());
        List<String> mixerNames = Arrays.stream(AudioSystem.getMixerInfo())
                .map(Mixer.Info::getName)
                .toList();
        print("Mixers", mixerNames.isEmpty() ? List.of("none") : mixerNames);

        Optional<Line> line = defaultLine();
        mixerRepairs = line.filter(DoctorProviders::isGapmend).isPresent();
        Settings settings = Settings.fromSystemProperties();
        print("Entry points", entryPoints(converters, settings));
        if (!settings.enabled()) {
            advice.clear();
            advice.add("Remove -Dgapmend.enabled=false.");
        } else if (!(readers.includeGapmend() && converters.includeGapmend() && mixers.includeGapmend())) {
            advice.clear();
            advice.add("Gapmend's service files are missing. A fat jar must merge those under META-INF/services.");
        } else if (!mixerRepairs) {
            advice.add(mixerAdvice(line, settings));
        }
        print("To change", advice.isEmpty() ? List.of("Nothing.") : List.copyOf(advice));
        return anyUnreached ? ExitCode.DAMAGED : ExitCode.OK;
    }

    private List<String> entryPoints(DoctorProviders<FormatConversionProvider> converters, Settings settings)
            throws IOException {
        return List.of(
                "WAV          " + plainEntryPoint(AudioFileFormat.Type.WAVE),
                "AIFF         " + plainEntryPoint(AudioFileFormat.Type.AIFF),
                "AU           " + plainEntryPoint(AudioFileFormat.Type.AU),
                "MP3          " + encodedEntryPoint("MP3|MPEG1L3", "mp3spi", converters, settings),
                "Vorbis       " + encodedEntryPoint("VORBISENC", "vorbisspi", converters, settings),
                "FLAC         " + encodedEntryPoint("FLAC", "jFLAC", converters, settings),
                "own decoder  " + (mixerRepairs ? "mixer" : "none"));
    }

    private String plainEntryPoint(AudioFileFormat.Type type) throws IOException {
        // Some readers fail on a file that is shorter than what they probe.
        int frames = (int) USUAL.getFrameRate();
        byte[] silence = new byte[frames * USUAL.getFrameSize()];
        ByteArrayOutputStream file = new ByteArrayOutputStream();
        AudioSystem.write(new AudioInputStream(new ByteArrayInputStream(silence), USUAL, frames), type, file);
        try (AudioInputStream stream = AudioSystem.getAudioInputStream(new ByteArrayInputStream(file.toByteArray()))) {
            return stream instanceof RepairedStream ? "file reader" : mixerOrNone();
        } catch (UnsupportedAudioFileException | IOException | RuntimeException | LinkageError e) {
            anyUnreached = true;
            advice.add("Remove or complete the provider that fails on " + type + " files.");
            return "cannot be opened: " + e;
        }
    }

    private String encodedEntryPoint(
            String encodingPattern,
            String library,
            DoctorProviders<FormatConversionProvider> converters,
            Settings settings) {
        boolean gapmendAsked = false;
        for (FormatConversionProvider converter : converters.inOrder()) {
            gapmendAsked |= DoctorProviders.isGapmend(converter) && settings.enabled();
            if (Arrays.stream(converter.getSourceEncodings())
                    .anyMatch(each -> each.toString().matches(encodingPattern))) {
                return (gapmendAsked ? "converter" : mixerOrNone()) + ", decoded by "
                        + DoctorProviders.origin(converter);
            }
        }
        return "no decoder found (" + library + " is one)";
    }

    private String mixerOrNone() {
        if (mixerRepairs) {
            return "mixer";
        }
        anyUnreached = true;
        advice.add(isModule() ? "Move gapmend.jar from the module path to the end of the classpath." : PUT_LAST);
        return "none";
    }

    private static String mixerAdvice(Optional<Line> line, Settings settings) {
        if (line.isEmpty()) {
            return "Java finds no audio output, so the mixer is not used. Files that are only read need none.";
        }
        if (!settings.mixer()) {
            return "To use the mixer, remove -Dgapmend.mixer=false.";
        }
        return "Java Sound prefers another mixer. To use the mixer, pass -Djavax.sound.sampled.SourceDataLine=#Gapmend"
                + " -Djavax.sound.sampled.Clip=#Gapmend";
    }

    private static Optional<Line> defaultLine() {
        try {
            return Optional.of(AudioSystem.getSourceDataLine(USUAL));
        } catch (LineUnavailableException | IllegalArgumentException e) {
            return Optional.empty();
        }
    }

    private static boolean isModule() {
        return DoctorCommand.class.getModule().isNamed();
    }

    private void print(String heading, List<String> lines) {
        PrintWriter out = spec.commandLine().getOut();
        out.println(lines.isEmpty() ? heading : System.lineSeparator() + heading + ":");
        lines.forEach(line -> out.println("  " + Words.printable(line)));
    }
}
