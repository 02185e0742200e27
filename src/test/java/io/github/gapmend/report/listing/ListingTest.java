package io.github.gapmend.report.listing;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.gapmend.file.label.Times;
import io.github.gapmend.model.Channels;
import io.github.gapmend.model.Evidence;
import io.github.gapmend.model.Gap;
import io.github.gapmend.report.Tally;
import io.github.gapmend.testing.Pcm16;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ListingTest {
    @ParameterizedTest
    @ValueSource(ints = {8000, 44_100, 192_000, 768_000, 1_411_200})
    void label_leadsBackToItsFrames(int rateHz) {
        for (long start : new Random(rateHz).longs(200, 0, 86_400L * rateHz).toArray()) {
            Gap gap = new Gap(start, start + 1, Channels.ALL);

            String[] fields = new LabelListing()
                    .finding(new Finding(Pcm16.format(rateHz, 1), gap, Evidence.ZERO_RUN, null))
                    .split("\t", -1);

            assertEquals(gap, Times.between(fields[0], fields[1]).toGap(rateHz));
        }
    }

    @Test
    void suspect_isToldFromAGapInEveryFormat() {
        Finding suspect = new Finding(
                Pcm16.format(8000, 3), new Gap(0, 80, Channels.of(0, 2)), Evidence.HELD_VALUE, "a flat top");

        assertTrue(new TextListing().finding(suspect).contains("channels 1,3  held-value, left alone: a flat top"));
        assertTrue(new JsonListing()
                .finding(suspect)
                .endsWith("[1,3], \"evidence\": \"held-value\", \"leftAlone\": \"a flat top\"}"));
        assertEquals("0.000000\t0.010000\tsuspect: held-value channels=1,3\n", new LabelListing().finding(suspect));
    }

    @Test
    void controlCharactersInAName_doNotReachTheTerminal() {
        Listing listing = new TextListing();
        listing.file("a\n\u001b[2J.wav", 0);

        assertEquals(
                "a??[2J.wav: no gaps",
                listing.scanned(Pcm16.format(8000, 1), 0, new Tally(8000)).strip());
    }
}
