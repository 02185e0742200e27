package io.github.gapmend.report.listing;

import io.github.gapmend.file.label.Label;
import io.github.gapmend.model.Channels;
import io.github.gapmend.report.Tally;
import io.github.gapmend.report.Words;

/** An Audacity label for each gap. Read back, each marks the same frames and channels. */
public final class LabelListing implements Listing {
    private int track;

    @Override
    public String file(String name, int track) {
        this.track = track;
        return "";
    }

    @Override
    public String finding(Finding finding) {
        return line(finding, track);
    }

    /** Returns the label, with its line break. */
    public static String line(Finding finding, int track) {
        Channels channels = finding.gap().channels();
        int channelCount = finding.format().getChannels();
        return finding.exactly(finding.startSeconds()) + "\t" + finding.exactly(finding.endSeconds()) + "\t"
                + (finding.leftAlone() != null
                        ? "suspect:"
                        : Tally.isCut(finding.evidence()) ? Label.CUT_PREFIX : "gap:")
                + " " + Words.name(finding.evidence())
                + (Words.isAll(channels, channelCount)
                        ? ""
                        : " " + Label.CHANNELS_KEY + Words.numbers(channels, channelCount))
                + (track == Label.ALL_TRACKS ? "" : " " + Label.TRACK_KEY + track) + "\n";
    }
}
