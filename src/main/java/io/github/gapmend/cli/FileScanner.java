package io.github.gapmend.cli;

import io.github.gapmend.file.Recording;
import io.github.gapmend.model.Repair;
import io.github.gapmend.model.RepairListener;
import io.github.gapmend.model.Settings;
import io.github.gapmend.model.Suspect;
import io.github.gapmend.report.Finding;
import io.github.gapmend.report.Listing;
import io.github.gapmend.report.Tally;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.util.List;
import javax.sound.sampled.AudioFormat;

/** Scans files one after another, and writes down each gap as it is found. */
record FileScanner(
        Settings settings,
        MarkerOptions markers,
        boolean listsSuspects,
        Terminal terminal,
        Messages messages,
        Listing listing,
        OutputStream out) {
    /** Returns the exit code of the worst file. */
    int scan(List<Input> inputs) {
        int exitCode = Main.OK;
        write(listing.opening());
        for (Input input : inputs) {
            write(listing.file(input.path().toString()));
            exitCode = Math.max(exitCode, scan(input));
        }
        write(listing.closing());
        messages.clearProgress();
        return exitCode;
    }

    private int scan(Input input) {
        try (Recording recording = input.open(terminal.in())) {
            Settings enabled = settings.toBuilder().enabled(true).build();
            Tally tally = new FileJob(input, recording, markers.labels(input, recording, settings), messages)
                    .scan(enabled, listener(recording.format()));
            write(listing.scanned(recording.format(), recording.framesRead(), tally));
            return tally.isEmpty() ? Main.OK : Main.DAMAGED;
        } catch (ListingLost e) {
            throw e;
        } catch (IOException | RuntimeException | OutOfMemoryError e) {
            messages.problem(input.name(), Messages.cause(e));
            write(listing.failed(Messages.cause(e)));
            return Main.FAILED;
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
            throw new ListingLost(e);
        }
    }

    /** Ends the whole scan, since no input is to blame and nobody would hear of the rest. */
    private static final class ListingLost extends UncheckedIOException {
        ListingLost(IOException cause) {
            super(cause);
        }
    }
}
