package io.github.gapmend.report.listing;

import io.github.gapmend.file.label.Label;
import io.github.gapmend.model.Gap;
import io.github.gapmend.report.Json;
import io.github.gapmend.report.Tally;
import io.github.gapmend.report.Words;
import javax.sound.sampled.AudioFormat;

/** One JSON document for the whole scan. What is known only at the end of a file follows its gaps. */
public final class JsonListing implements Listing {
    // Goes up when a field is removed or changes its meaning, and not when one is added.
    private static final int FORMAT_VERSION = 1;

    private boolean hasFile;
    private boolean hasGap;

    @Override
    public String opening() {
        return "{\"formatVersion\": " + FORMAT_VERSION + ", \"files\": [";
    }

    @Override
    public String file(String name, int track) {
        String separator = hasFile ? ",\n" : "\n";
        hasFile = true;
        hasGap = false;
        return separator + "  {\"file\": " + Json.string(name)
                + (track == Label.ALL_TRACKS ? "" : ", \"track\": " + track) + ", \"gaps\": [";
    }

    @Override
    public String finding(Finding finding) {
        String separator = hasGap ? ",\n" : "\n";
        hasGap = true;
        Gap gap = finding.gap();
        String leftAlone = finding.leftAlone();
        return separator + "    {\"startFrame\": " + gap.startFrame() + ", \"endFrame\": " + gap.endFrame()
                + ", \"startSeconds\": " + finding.exactly(finding.startSeconds())
                + ", \"endSeconds\": " + finding.exactly(finding.endSeconds())
                + ", \"channels\": ["
                + Words.numbers(gap.channels(), finding.format().getChannels())
                + "], \"evidence\": " + Json.string(Words.name(finding.evidence()))
                + (Tally.isCut(finding.evidence()) ? ", \"removed\": true" : "")
                + (leftAlone == null ? "" : ", \"leftAlone\": " + Json.string(leftAlone)) + "}";
    }

    @Override
    public String scanned(AudioFormat format, long frames, Tally tally) {
        return status(tally.isEmpty() ? "clean" : "damaged") + ", \"rateHz\": " + Json.number(format.getFrameRate())
                + ", \"channelCount\": " + format.getChannels() + ", \"frames\": " + frames
                + (tally.removedFrames() == 0 ? "" : ", \"removedFrames\": " + tally.removedFrames()) + "}";
    }

    @Override
    public String failed(String cause) {
        return status("failed") + ", \"error\": " + Json.string(cause) + "}";
    }

    @Override
    public String closing() {
        return "\n]}\n";
    }

    private String status(String status) {
        return (hasGap ? "\n  " : "") + "], \"status\": " + Json.string(status);
    }
}
