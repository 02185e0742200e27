package io.github.gapmend.cli;

import io.github.gapmend.Gapmend;
import io.github.gapmend.cli.io.ExitCode;
import io.github.gapmend.cli.io.MarkerOptions;
import io.github.gapmend.cli.io.Outputs;
import io.github.gapmend.cli.io.PendingFile;
import io.github.gapmend.model.Repair;
import io.github.gapmend.model.RepairListener;
import io.github.gapmend.model.RepairedStream;
import io.github.gapmend.model.Settings;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import javax.sound.sampled.AudioFileFormat;
import javax.sound.sampled.AudioFormat;
import javax.sound.sampled.AudioInputStream;
import javax.sound.sampled.AudioSystem;
import javax.sound.sampled.UnsupportedAudioFileException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** Damages synthesised music, has the plugin find and fill the gaps, and measures the result. */
@Command(
        name = "demo",
        description = "Synthesise some music, cut gaps into it, and repair it through the plugin.",
        sortOptions = false,
        footerHeading = "%nExample:%n",
        footer = "  gapmend demo && gapmend play gapmend-demo/repaired.wav")
@SuppressWarnings("NullAway.Init")
final class DemoCommand implements Callable<Integer> {
    private static final int CHANNELS = 2;
    private static final AudioFormat FORMAT = new AudioFormat(DemoMusic.RATE_HZ, 16, CHANNELS, true, false);
    private static final List<Cut> CUTS = List.of(
            new Cut(0.8, 3),
            new Cut(1.7, 10),
            new Cut(2.7, 25),
            new Cut(3.7, 50),
            new Cut(5.2, 120),
            new Cut(6.62, 300));

    @Spec
    CommandSpec spec;

    @Option(
            names = "--out-dir",
            paramLabel = "DIR",
            description = "The folder for the three files (default: gapmend-demo).")
    Path folder = Path.of("gapmend-demo");

    @Option(names = "--force", description = "Replace the files of an earlier demo.")
    boolean force;

    /** A gap in both channels. Its ends count interleaved samples. */
    private record Cut(double startSeconds, int millis) {
        int start() {
            return CHANNELS * (int) Math.round(startSeconds * DemoMusic.RATE_HZ);
        }

        int end() {
            return start() + CHANNELS * (millis * DemoMusic.RATE_HZ / 1000);
        }

        boolean overlaps(Repair repair) {
            return CHANNELS * repair.gap().startFrame() < end()
                    && CHANNELS * repair.gap().endFrame() > start();
        }
    }

    @Override
    public Integer call() throws IOException, UnsupportedAudioFileException {
        Path originalFile = folder.resolve("original.wav");
        Path damagedFile = folder.resolve("damaged.wav");
        Path repairedFile = folder.resolve("repaired.wav");
        Outputs outputs = Outputs.protecting(List.of(), new MarkerOptions(), force);
        for (Path file : List.of(originalFile, damagedFile, repairedFile)) {
            outputs.check(file);
        }

        short[] original = interleave(DemoMusic.synthesise());
        short[] damaged = original.clone();
        CUTS.forEach(cut -> Arrays.fill(damaged, cut.start(), cut.end(), (short) 0));
        write(original, originalFile, outputs);
        write(damaged, damagedFile, outputs);
        List<Repair> repairs = new ArrayList<>();
        short[] repaired = readThroughPlugin(damagedFile, repairs);
        write(repaired, repairedFile, outputs);

        PrintWriter out = spec.commandLine().getOut();
        out.println("Cut " + CUTS.size() + " gaps into synthesised music, and opened the file with AudioSystem.");
        out.println();
        printResults(out, original, repaired, repairs);
        out.println();
        out.println("Wrote original.wav, damaged.wav and repaired.wav to " + folder);
        return ExitCode.OK;
    }

    private static short[] readThroughPlugin(Path file, List<Repair> repairs)
            throws IOException, UnsupportedAudioFileException {
        RepairListener listener = new RepairListener() {
            @Override
            public void repaired(Repair repair) {
                repairs.add(repair);
            }
        };
        try (AudioInputStream stream = AudioSystem.getAudioInputStream(file.toFile())) {
            if (!(stream instanceof RepairedStream)) {
                throw new IOException(
                        "Java Sound did not open " + file + " through the plugin; gapmend doctor says why");
            }
            // Wrapping the plugin's own stream only adds the listener.
            byte[] bytes = Gapmend.wrap(stream, Settings.fromSystemProperties(), listener)
                    .readAllBytes();
            short[] samples = new short[bytes.length / Short.BYTES];
            ByteBuffer.wrap(bytes)
                    .order(ByteOrder.LITTLE_ENDIAN)
                    .asShortBuffer()
                    .get(samples);
            return samples;
        }
    }

    private static void printResults(PrintWriter out, short[] original, short[] repaired, List<Repair> repairs) {
        out.println("      at     gap  filled by         SDR     level");
        for (Cut cut : CUTS) {
            double signal = 0;
            double error = 0;
            double fill = 0;
            for (int i = cut.start(); i < cut.end(); i++) {
                signal += Math.pow(original[i], 2);
                error += Math.pow(original[i] - repaired[i], 2);
                fill += Math.pow(repaired[i], 2);
            }
            String method = repairs.stream()
                    .filter(cut::overlaps)
                    .map(repair -> repair.method().toString())
                    .findFirst()
                    .orElse("(not found)");
            out.println(String.format(
                    Locale.ROOT,
                    "  %4.2f s  %3d ms  %-11s  %5.1f dB  %+5.1f dB",
                    cut.startSeconds(),
                    cut.millis(),
                    method,
                    10 * Math.log10(signal / error),
                    10 * Math.log10(fill / signal)));
        }
        long changed = IntStream.range(0, original.length)
                .filter(i -> original[i] != repaired[i])
                .filter(i -> CUTS.stream().noneMatch(cut -> i >= cut.start() && i < cut.end()))
                .count();
        out.println();
        out.println("SDR is the original's power over the error's: silence scores 0 dB, and more is better.");
        out.println("Level is the fill's power over the original's.");
        out.println("Samples changed outside the gaps: " + changed);
    }

    private static short[] interleave(double[][] channels) {
        short[] samples = new short[CHANNELS * channels[0].length];
        for (int i = 0; i < samples.length; i++) {
            samples[i] = (short) Math.round(Short.MAX_VALUE * channels[i % CHANNELS][i / CHANNELS]);
        }
        return samples;
    }

    private static void write(short[] samples, Path path, Outputs outputs) throws IOException {
        ByteBuffer bytes = ByteBuffer.allocate(Short.BYTES * samples.length).order(ByteOrder.LITTLE_ENDIAN);
        bytes.asShortBuffer().put(samples);
        AudioInputStream audio =
                new AudioInputStream(new ByteArrayInputStream(bytes.array()), FORMAT, samples.length / CHANNELS);
        try (PendingFile file = outputs.begin(path)) {
            AudioSystem.write(audio, AudioFileFormat.Type.WAVE, file.stream());
            outputs.commit(file);
        }
    }
}
