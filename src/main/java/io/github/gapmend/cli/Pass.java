package io.github.gapmend.cli;

import io.github.gapmend.Gapmend;
import io.github.gapmend.file.Label;
import io.github.gapmend.file.Recording;
import io.github.gapmend.model.Gap;
import io.github.gapmend.model.RepairListener;
import io.github.gapmend.model.RepairedStream;
import io.github.gapmend.model.Settings;
import io.github.gapmend.report.Words;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import javax.sound.sampled.AudioFormat;

/** One recording's way through the engine. */
record Pass(Input input, Recording recording, List<Label> labels, Messages messages) {
    private static final int BUFFER_BYTES = 1 << 16;

    /** Copies the recording to {@code out} with its gaps filled. */
    void run(Settings settings, RepairListener listener, OutputStream out) throws IOException {
        AudioFormat format = recording.format();
        if (!Gapmend.supports(format)) {
            throw new IOException("this format cannot be repaired: " + format);
        }
        try (RepairedStream repaired = Gapmend.wrap(recording.copyHeader(out), settings, listener)) {
            for (Label label : labels) {
                repaired.markGap(label.marker());
            }
            byte[] buffer = new byte[BUFFER_BYTES];
            for (int count = repaired.read(buffer); count >= 0; count = repaired.read(buffer)) {
                out.write(buffer, 0, count);
                showProgress();
            }
        }
        recording.copyTrailer(out);
        warnOfStrayLabels();
    }

    private void showProgress() {
        if (messages.showsProgress()) {
            long done = recording.framesRead();
            String share = recording.frames() > 0
                    ? 100 * done / recording.frames() + "%"
                    : Math.round(done / recording.format().getFrameRate()) + " s";
            messages.progress(share + " of " + input.name());
        }
    }

    /** Such labels were made for another file, or in another unit than seconds. */
    private void warnOfStrayLabels() {
        AudioFormat format = recording.format();
        long stray = 0;
        for (Label label : labels) {
            Gap gap = label.marker().toGap(format.getFrameRate());
            boolean noChannel = !gap.channels().isAll() && gap.channels().indices(format.getChannels()).length == 0;
            if (noChannel || gap.startFrame() >= recording.framesRead()) {
                stray++;
            }
        }
        if (stray > 0) {
            messages.problem(
                    input.name(),
                    "ignored " + Words.count(stray, "marker") + " past the end or in a channel that it lacks");
        }
    }
}
