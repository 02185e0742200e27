package io.github.gapmend.report.listing;

import io.github.gapmend.report.Tally;
import io.github.gapmend.report.Words;
import java.util.Locale;
import javax.sound.sampled.AudioFormat;

/** A line for each gap and one for each file. Every line names its file, so that it can be sorted and searched. */
public final class TextListing implements Listing {
    private String name = "";

    @Override
    public String file(String name, int track) {
        this.name = Words.printable(Words.track(name, track));
        return "";
    }

    @Override
    public String finding(Finding finding) {
        return String.format(
                Locale.ROOT,
                "%s  %10s  %9s  %-12s  %s%s%n",
                name,
                Words.clock(finding.startSeconds()),
                Words.length(finding.endSeconds() - finding.startSeconds()),
                Words.channels(finding.gap().channels(), finding.format().getChannels()),
                Words.name(finding.evidence()),
                finding.leftAlone() == null ? "" : ", left alone: " + finding.leftAlone());
    }

    @Override
    public String scanned(AudioFormat format, long frames, Tally tally) {
        return name + ": " + tally + System.lineSeparator();
    }
}
