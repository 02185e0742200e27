package io.github.gapmend.detect;

import io.github.gapmend.detect.Timbre.Source;
import org.jspecify.annotations.Nullable;

/**
 * Counts the signs that somebody meant a rest: the sound before was ending, a new one begins, it is a machine's tone,
 * and there are other rests. Each also occurs by chance at a dropout, so it takes several.
 */
record Intent(Rest rest, Company company) {
    /** A sound that has sunk this far below its recent peak is one sign; twice as far, two. */
    static final double DECAY_DB_PER_SIGN = 12;
    /** Fewer signs meet at more than one dropout in twenty. */
    private static final int DECISIVE_SIGNS = 4;
    /** Two stretches of one sound differ by less than this factor in level. */
    private static final double ALIKE_LEVEL_RATIO = 2;
    /** A rise of 14 dB is an attack. */
    private static final double ATTACK_RATIO = 5;
    /** A struck bar is as pure as an oscillator, but comes back weaker than this. */
    private static final double RINGING_RATIO = 0.85;
    /** A tone is a test signal, and not a beep, if it has lasted this many times as long as the pause. */
    private static final int TEST_TONE_RATIO = 6;

    /**
     * What goes on around a rest.
     *
     * @param fadedRests recent rests whose edges showed that they were meant
     * @param meantCuts recent rests with the edges of a cut that were judged to be meant
     * @param nearCuts cuts close enough to form a pattern with this one
     * @param soundFrames how long the sound before had lasted
     * @param stutter whether the rest is too short to be heard as one
     * @param losingPackets whether damage was found of late, and the cuts are whole packets
     */
    record Company(
            int fadedRests, int meantCuts, int nearCuts, long soundFrames, boolean stutter, boolean losingPackets) {
        int precedents() {
            return fadedRests + meantCuts;
        }
    }

    /** Returns why the rest is meant, or null if it is damage. */
    @Nullable
    Reason reason(double strictness) {
        if (isKeyedOscillator()) {
            return Reason.KEYED;
        }
        int ending = endingSigns();
        int beginning = beginningSigns();
        int others = companySigns();
        if (ending + beginning + toneSigns() + others - faultSigns() < DECISIVE_SIGNS / Math.sqrt(strictness)) {
            return null;
        }
        if (others >= Math.max(ending, beginning)) {
            return toneSigns() > 0 ? Reason.KEYED : Reason.AMONG_RESTS;
        }
        return ending > beginning ? Reason.DIED_AWAY : Reason.NEW_SOUND;
    }

    private boolean isKeyedOscillator() {
        if (rest.source() != Source.OSCILLATOR || (rest.sameSpectrum() && rest.rise() < RINGING_RATIO)) {
            return false;
        }
        boolean testTone = company.stutter()
                || (company.nearCuts() == 0 && company.soundFrames() >= TEST_TONE_RATIO * rest.frames());
        return !(testTone && isAlike() && company.precedents() == 0);
    }

    private boolean isAlike() {
        return rest.sameSpectrum() && Math.max(rest.rise(), 1 / rest.rise()) < ALIKE_LEVEL_RATIO;
    }

    private int endingSigns() {
        return signs(rest.entry()) + (int) (rest.decayDb() / DECAY_DB_PER_SIGN);
    }

    private int beginningSigns() {
        return signs(rest.exit()) + (rest.rise() > ATTACK_RATIO ? 2 : isAlike() ? 0 : 1);
    }

    private static int signs(Edge edge) {
        return switch (edge) {
            case STEP -> 0;
            case NEAR_ZERO -> 1;
            case EXACT_ZERO -> 2;
        };
    }

    private int toneSigns() {
        return rest.source() == Source.NATURAL ? 0 : 1;
    }

    private int companySigns() {
        int near = company.stutter() || company.losingPackets() ? 0 : Math.min(2, company.nearCuts());
        return Math.min(2, company.fadedRests()) + Math.min(2, company.meantCuts()) + near;
    }

    private int faultSigns() {
        return (company.losingPackets() ? 2 : 0) + (company.stutter() && company.precedents() == 0 ? 1 : 0);
    }
}
