package io.github.gapmend.detect.dropout;

import io.github.gapmend.detect.dropout.Timbre.Source;
import org.jspecify.annotations.Nullable;

/**
 * Counts the signs that somebody meant a rest: the sound before was ending, a new one begins, it is a machine's tone,
 * and there are other rests. Each also occurs by chance at a dropout, so it takes several.
 */
record Intent(Rest rest, double seconds, Company company) {
    /** A sound this far below the loudest of late is where a noise gate may close. */
    static final double SOFT_DB = 18;
    /** And one this far below has died away. */
    static final double GONE_DB = 33;
    /** Shorter pauses are heard as a stutter within a sound, and not as a rest between two. */
    static final double STUTTER_SECONDS = 0.025;
    /** Beeps, notes and syllables are mostly shorter than this. */
    static final double BRIEF_SOUND_SECONDS = 0.25;
    /** A fault that silences more of the time than this leaves little to listen to. */
    static final double MOST_LOST_SHARE = 0.3;
    /** So many signs meet at about one dropout in a hundred. */
    private static final int DECISIVE_SIGNS = 4;
    /** Two stretches of one steady sound differ by less than this in their spectra. */
    private static final double ALIKE_SPECTRUM_DB = 3;
    /** And by less than this factor in level. */
    private static final double ALIKE_LEVEL_RATIO = 2;
    /** Few dropouts are longer than this, and most gaps between tracks are. */
    private static final double TRACK_GAP_SECONDS = 0.6;
    /** Two instruments or two recordings mostly differ by more than this. */
    private static final double OTHER_SPECTRUM_DB = 10;
    /** No voice or instrument changes this much within a stutter. */
    private static final double SPLICE_SPECTRUM_DB = 20;
    /** One sound seldom changes by 20 dB across a dropout. */
    static final double OTHER_SOUND_RATIO = 10;
    /** A struck bar is as pure as an oscillator, but comes back weaker than this. */
    private static final double RINGING_RATIO = 0.85;
    /** A tone is a test signal, and not a beep, if it has lasted this many times as long as the pause. */
    private static final int TEST_TONE_RATIO = 6;

    /** Returns why the rest is meant, or null if it is damage. */
    @Nullable
    Reason reason(double strictness) {
        if (isKeyed()) {
            return Reason.KEYED;
        }
        if (signs() < DECISIVE_SIGNS / Math.sqrt(strictness)) {
            return null;
        }
        if (companySigns() + toneSigns() >= Math.max(endingSigns(), beginningSigns())) {
            return company.rhythmic() ? Reason.RHYTHM : toneSigns() > 0 ? Reason.KEYED : Reason.AMONG_RESTS;
        }
        return endingSigns() > beginningSigns() ? Reason.DIED_AWAY : Reason.NEW_SOUND;
    }

    private int signs() {
        return endingSigns() + beginningSigns() + toneSigns() + companySigns();
    }

    /** Returns whether a machine's tone was switched off and on. */
    boolean isKeyed() {
        if (hasSide(Source.DRAWN)) {
            return true;
        }
        boolean rings = rest.spectrumChangeDb() < ALIKE_SPECTRUM_DB && rest.rise() < RINGING_RATIO;
        if (rest.before().source() != Source.OSCILLATOR || rest.after().source() != Source.OSCILLATOR || rings) {
            return false;
        }
        boolean testTone = seconds < STUTTER_SECONDS
                ? !company.rhythmic()
                : company.nearCuts() == 0 && company.soundSeconds() >= TEST_TONE_RATIO * seconds;
        return !(testTone && isAlike() && company.meantPauses() == 0);
    }

    private boolean hasSide(Source source) {
        return rest.before().source() == source || rest.after().source() == source;
    }

    private boolean isAlike() {
        return rest.spectrumChangeDb() < ALIKE_SPECTRUM_DB && levelRatio() < ALIKE_LEVEL_RATIO;
    }

    private double levelRatio() {
        return Math.max(rest.rise(), 1 / rest.rise());
    }

    private int endingSigns() {
        int soft = company.beforeDb() > GONE_DB ? DECISIVE_SIGNS : company.beforeDb() > SOFT_DB ? 1 : 0;
        return signs(rest.before().edge()) + soft + (company.soundSeconds() < BRIEF_SOUND_SECONDS ? 2 : 0);
    }

    private int beginningSigns() {
        boolean fallsAway = company.afterDb() > GONE_DB && company.beforeDb() <= GONE_DB;
        int change = fallsAway ? DECISIVE_SIGNS : levelRatio() > OTHER_SOUND_RATIO ? 2 : isAlike() ? 0 : 1;
        return signs(rest.after().edge()) + change + timbreSigns();
    }

    /** Speech and drums change their timbre across a dropout too, but not across a very short one. */
    private int timbreSigns() {
        if (seconds < STUTTER_SECONDS) {
            return rest.spectrumChangeDb() > SPLICE_SPECTRUM_DB ? 3 : 0;
        }
        return seconds > TRACK_GAP_SECONDS && rest.spectrumChangeDb() > OTHER_SPECTRUM_DB ? 2 : 0;
    }

    private static int signs(Edge edge) {
        return switch (edge) {
            case STEP -> 0;
            case NEAR_ZERO -> 1;
            case EXACT_ZERO -> 2;
        };
    }

    private int toneSigns() {
        if (!hasSide(Source.STEADY_TONE) && !hasSide(Source.OSCILLATOR)) {
            return 0;
        }
        return company.nearCuts() > 0 ? 3 : hasSide(Source.OSCILLATOR) ? 2 : 1;
    }

    private int companySigns() {
        int near = company.nearCuts() == 0 ? 0 : seconds < STUTTER_SECONDS ? 1 : 2;
        return Math.min(DECISIVE_SIGNS, company.meantPauses())
                + near
                + (company.silentShare() > MOST_LOST_SHARE ? 2 : 0)
                + (company.opening() ? 1 : 0)
                + (company.gated() && company.beforeDb() > SOFT_DB ? 2 : 0)
                + (company.rhythmic() ? 2 : 0);
    }
}
