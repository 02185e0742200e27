package io.github.gapmend.cli.job;

import io.github.gapmend.cli.io.ExitCode;
import io.github.gapmend.cli.io.Input;
import io.github.gapmend.cli.io.MarkerOptions;
import io.github.gapmend.cli.io.Messages;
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
import java.util.List;
import javax.sound.sampled.AudioFormat;

/** Scans files one after another, and writes down each gap as it is found. */
public record FileScanner(
        Settings settings,
        MarkerOptions markers,
        boolean retime,
        boolean listsSuspects,
        Terminal terminal,
        Messages messages,
        Listing listing,
        OutputStream out) {
    /** Returns the exit code of the worst file. */
    public int scan(List<Input> inputs) {
        int exitCode = ExitCode.OK;
        Hints hints = new Hints();
        write(listing.opening());
        for (Input input : inputs) {
            write(listing.file(input.path().toString()));
            exitCode = Math.max(exitCode, scan(input, hints));
        }
        write(listing.closing());
        messages.clearProgress();
        hints.print(messages);
        if (exitCode == ExitCode.OK && settings.detect() && settings.find().size() < DamageKind.values().length) {
            messages.hint("found nothing; --find all looks for more: clicks, wrong blocks and splices");
        }
        return exitCode;
    }

    private int scan(Input input, Hints hints) {
        try (Recording recording = input.open(terminal.in())) {
            Settings enabled = settings.toBuilder().enabled(true).build();
            Tally tally = new FileJob(input, recording, markers.labels(input, recording, settings), retime, messages)
                    .scan(enabled, listener(recording.format()));
            hints.add(tally);
            write(listing.scanned(recording.format(), recording.framesRead(), tally));
            return tally.isEmpty() ? ExitCode.OK : ExitCode.DAMAGED;
        } catch (ListingWriteException e) {
            throw e;
        } catch (IOException | RuntimeException | OutOfMemoryError e) {
            messages.problem(input.name(), Messages.cause(e));
            write(listing.failed(Messages.cause(e)));
            return ExitCode.FAILED;
        }
    }

    private RepairListener listener(AudioFormat format) {
        return new RepairListener() {
            @Override
            public void repaired(Repair repair) {
                write(listing.finding(new Finding(format, repair.gap(), repair.evidence(), null)));
            }

            @Override
            public void leftAlone(Suspect suspect) {
                if (listsSuspects) {
                    write(listing.finding(new Finding(format, suspect.gap(), suspect.evidence(), suspect.reason())));
                }
            }
        };
    }

    private void write(String text) {
        if (terminal.outIsScreen()) {
            messages.clearProgress();
        }
        try {
            out.write(text.getBytes(Charset.defaultCharset()));
        } catch (IOException e) {
            throw new ListingWriteException(e);
        }
    }

    /** Ends the whole scan, since the rest could not be listed either. */
    private static final class ListingWriteException extends UncheckedIOException {
        ListingWriteException(IOException cause) {
            super(cause);
        }
    }
}
