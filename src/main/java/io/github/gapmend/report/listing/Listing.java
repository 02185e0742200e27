package io.github.gapmend.report.listing;

import io.github.gapmend.report.Tally;
import javax.sound.sampled.AudioFormat;

/**
 * A way to write down a scan while it runs, so that no gap has to be kept. Each call returns the next piece of text. The
 * order is {@link #opening}; for each file {@link #file}, any {@link #finding}s, and {@link #scanned} or {@link #failed};
 * then {@link #closing}.
 */
public interface Listing {
    default String opening() {
        return "";
    }

    /** Starts a file or, if it has several audio tracks, one of them, counted from 1. Otherwise the track is 0. */
    default String file(String name, int track) {
        return "";
    }

    String finding(Finding finding);

    default String scanned(AudioFormat format, long frames, Tally tally) {
        return "";
    }

    default String failed(String cause) {
        return "";
    }

    default String closing() {
        return "";
    }
}
