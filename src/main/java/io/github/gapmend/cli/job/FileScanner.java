package io.github.gapmend.cli.job;

import io.github.gapmend.cli.io.ExitCode;
import io.github.gapmend.cli.io.Input;
import io.github.gapmend.cli.io.MarkerOptions;
import io.github.gapmend.cli.io.Messages;
import io.github.gapmend.cli.io.SkippedFiles;
import io.github.gapmend.cli.io.Terminal;
import io.github.gapmend.file.Recording;
import io.github.gapmend.model.DamageKind;
import io.github.gapmend.model.Repair;
import io.github.gapmend.model.RepairListener;
import io.github.gapmend.model.Settings;
import io.github.gapmend.model.Suspect;
import io.github.gapmend.report.Tally;
import io.github.gapmend.report.listing.Finding;
import io.github.gapmend.report.listing.Listing;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.function.Supplier;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import javax.sound.sampled.AudioFormat;

/** Scans files, and writes down each gap as it is found. The listing is called only in a job's turn. */
public record FileScanner(
        Settings settings,
        MarkerOptions markers,
        boolean retime,
        boolean listsSuspects,
        Terminal terminal,
        Listing listing,
        OutputStream out) {
    /** Returns the exit code of the worst file. */
    public int scan(List<Input> inputs, ParallelJobs jobs, Messages messages)
            throws InterruptedException, ExecutionException {
        Hints hints = new Hints();
        write(listing::opening, messages);
        List<ToIntFunction<Messages>> scans = new ArrayList<>();
        inputs.forEach(input -> scans.add(jobMessages -> scanFile(input, hints, jobMessages)));
        int exitCode = IntStream.of(jobs.run(scans, messages)).max().orElse(ExitCode.OK);
        write(listing::closing, messages);
        messages.clearProgress();
        SkippedFiles.report(inputs, messages);
        hints.print(messages);
        if (exitCode == ExitCode.OK && settings.detect() && settings.find().size() < DamageKind.values().length) {
            messages.hint("found nothing; --find all looks for more: clicks, wrong blocks and splices");
        }
        return exitCode;
    }

    private int scanFile(Input input, Hints hints, Messages messages) {
        List<Input> tracks;
        try {
            tracks = markers.tracks(input, true);
        } catch (IOException | RuntimeException e) {
            write(() -> listing.file(input.path().toString(), input.listedTrack()), messages);
            return fail(input, e, messages);
        }
        return tracks.stream()
                .mapToInt(track -> scanTrack(track, hints, messages))
                .max()
                .orElse(ExitCode.OK);
    }

    private int scanTrack(Input input, Hints hints, Messages messages) {
        write(() -> listing.file(input.path().toString(), input.listedTrack()), messages);
        try (Recording recording = input.open(terminal.in())) {
            AudioFormat format = recording.format();
            Settings enabled = settings.toBuilder().enabled(true).build();
            Tally tally = new FileJob(input, recording, markers.labels(input, recording, settings), retime, messages)
                    .scan(enabled, listener(format, messages));
            hints.add(tally);
            long frames = recording.framesRead();
            write(() -> listing.scanned(format, frames, tally), messages);
            return tally.isEmpty() ? ExitCode.OK : ExitCode.DAMAGED;
        } catch (ListingWriteException e) {
            throw e;
        } catch (IOException | RuntimeException | OutOfMemoryError e) {
            return fail(input, e, messages);
        }
    }

    private int fail(Input input, Throwable failure, Messages messages) {
        messages.problem(input.name(), Messages.cause(failure));
        write(() -> listing.failed(Messages.cause(failure)), messages);
        return ExitCode.FAILED;
    }

    private RepairListener listener(AudioFormat format, Messages messages) {
        return new RepairListener() {
            @Override
            public void repaired(Repair repair) {
                write(() -> listing.finding(new Finding(format, repair.gap(), repair.evidence(), null)), messages);
            }

            @Override
            public void leftAlone(Suspect suspect) {
                if (listsSuspects) {
                    Finding finding = new Finding(format, suspect.gap(), suspect.evidence(), suspect.reason());
                    write(() -> listing.finding(finding), messages);
                }
            }
        };
    }

    private void write(Supplier<String> text, Messages messages) {
        messages.inTurn(() -> {
            if (terminal.outIsScreen()) {
                messages.clearProgress();
            }
            try {
                out.write(text.get().getBytes(Charset.defaultCharset()));
            } catch (IOException e) {
                throw new ListingWriteException(e);
            }
        });
    }

    /** Ends the whole scan, since the rest could not be listed either. */
    private static final class ListingWriteException extends UncheckedIOException {
        ListingWriteException(IOException cause) {
            super(cause);
        }
    }
}
