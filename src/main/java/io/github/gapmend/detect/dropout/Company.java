package io.github.gapmend.detect.dropout;

/**
 * What goes on in the seconds around a rest.
 *
 * @param meantPauses other pauses that are known to be meant
 * @param nearCuts other cuts close enough to form a pattern with it
 * @param opening whether the stream has only just come out of the silence that it opened with
 * @param soundSeconds how long the sound before had lasted
 * @param beforeDb how far that sound was below the loudest
 * @param afterDb the same for the sound after
 * @param silentShare the share of the time that it and its neighbours take
 * @param gated whether it has such company, and no cut there comes in loud sound
 * @param rhythmic whether it and its neighbours keep a beat
 */
record Company(
        int meantPauses,
        int nearCuts,
        boolean opening,
        double soundSeconds,
        double beforeDb,
        double afterDb,
        double silentShare,
        boolean gated,
        boolean rhythmic) {}
