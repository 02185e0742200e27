package io.github.gapmend.fill.sinusoidal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.gapmend.fill.Filler;
import io.github.gapmend.testing.Sounds;
import java.util.List;

/** Notes whose course through the gap is known. */
class PartialsTest {
    @AtEveryRate
    void steadyNote_comesBackAsItsWaveformByEveryMethod(double rateHz) {
        TestGap gap = new TestGap(rateHz, 0.7, 1);
        double[] truth = new Note(rateHz, 1.7, 6, t -> 311, t -> 0.3).samples();
        for (Filler filler :
                List.of(SinusoidalFiller.maher(), SinusoidalFiller.lagrange(), SinusoidalFiller.bartkowiak())) {
            double sdrDb = Sounds.sdrDb(truth, gap.filled(filler, truth)[0], gap.start(), gap.end());
            assertTrue(sdrDb > 25, sdrDb + " dB");
        }
    }

    @AtEveryRate
    void steadyNote_keepsItsPitchAndLevelForTwoSeconds(double rateHz) {
        TestGap gap = new TestGap(rateHz, 1, 3);
        Note note = new Note(rateHz, 4, 4, t -> 196, t -> 0.3);
        assertFollows(note, 4, gap, gap.filled(note.samples()), 0.2, 0.5);
    }

    @AtEveryRate
    void vibratoOf6Hz_goesOnInPhaseThrough400Ms(double rateHz) {
        Note note = new Note(rateHz, 2.3, 6, Note.vibrato(440, 0.02, 6), t -> 0.3);
        for (double start : new double[] {0.9, 0.94, 0.98}) {
            TestGap gap = new TestGap(rateHz, start, start + 0.4);
            // The vibrato swings by 8.8 Hz.
            assertFollows(note, 6, gap, gap.filled(note.samples()), 1.5, 1);
        }
    }

    @AtEveryRate
    void vibratoOfASemitone_keepsItsUpperHarmonics(double rateHz) {
        Note note = new Note(rateHz, 2.3, 10, Note.vibrato(330, 0.06, 6), t -> 0.3);
        for (double start : new double[] {0.9, 0.94, 0.98}) {
            TestGap gap = new TestGap(rateHz, start, start + 0.3);
            // The vibrato swings by 20 Hz.
            assertFollows(note, 10, gap, gap.filled(note.samples()), 3, 2);
        }
    }

    @AtEveryRate
    void vibrato_isFollowedByLagrangeAndLostByMaher(double rateHz) {
        TestGap gap = new TestGap(rateHz, 0.9, 1.2);
        Note note = new Note(rateHz, 2, 3, Note.vibrato(440, 0.01, 6), t -> 0.3);
        double lagrangeHz = worstDetuningHz(note, gap, SinusoidalFiller.lagrange());
        double maherHz = worstDetuningHz(note, gap, SinusoidalFiller.maher());
        assertTrue(lagrangeHz < 1.5 && maherHz > 4, lagrangeHz + " and " + maherHz + " Hz");
    }

    @AtEveryRate
    void noteThatScoopedUpToItsPitch_staysThereWithLagrange(double rateHz) {
        TestGap gap = new TestGap(rateHz, 0.8, 1.4);
        Note note = new Note(rateHz, 2.2, 3, t -> 440 - 80 * Math.max(0, 0.6 - t), t -> 0.3);
        double detuningHz = worstDetuningHz(note, gap, SinusoidalFiller.lagrange());
        assertTrue(detuningHz < 0.3, detuningHz + " Hz");
    }

    @AtEveryRate
    void noteThatBeganJustBeforeTheGap_keepsItsLevelWithLagrange(double rateHz) {
        TestGap gap = new TestGap(rateHz, 0.8, 1.1);
        Note note = new Note(rateHz, 2, 3, t -> 440, t -> t < 0.7 ? 0.02 : 0.3);
        assertFollows(note, 3, gap, gap.filled(SinusoidalFiller.lagrange(), note.samples())[0], 1, 1);
    }

    @AtEveryRate
    void tremoloAcrossALongGap_becomesALineWithMaher(double rateHz) {
        // Both edges lie at the mean level, where the tremolo is steepest.
        TestGap gap = new TestGap(rateHz, 0.8, 1.1);
        Note note = new Note(rateHz, 2, 1, t -> 440, t -> 0.2 + 0.1 * Math.sin(2 * Math.PI * 5 * t));
        double[] filled = gap.filled(SinusoidalFiller.maher(), note.samples())[0];
        double mean = (note.amplitude(filled, 1, 0.88) + note.amplitude(filled, 1, 1.02)) / 2;
        assertEquals(mean, note.amplitude(filled, 1, 0.95), 0.001);
    }

    @AtEveryRate
    void tremolo_goesOnInPhase(double rateHz) {
        // It swings by 5 dB.
        Note note = new Note(rateHz, 2.3, 3, t -> 440, t -> 0.2 * (1 + 0.28 * Math.sin(2 * Math.PI * 5 * t)));
        for (double start : new double[] {0.9, 0.95, 1, 1.05}) {
            TestGap gap = new TestGap(rateHz, start, start + 0.4);
            assertFollows(note, 3, gap, gap.filled(note.samples()), 1, 1.5);
        }
    }

    @AtEveryRate
    void noteDampedJustBeforeTheGap_staysQuiet(double rateHz) {
        TestGap gap = new TestGap(rateHz, 0.8, 1.1);
        Note note = new Note(rateHz, 2, 3, t -> 440, t -> 0.03 + 0.27 * Math.exp(-40 * Math.max(0, t - 0.65)));
        assertFollows(note, 3, gap, gap.filled(note.samples()), 1, 2);
    }

    @AtEveryRate
    void glissando_linksEachHarmonicToItself(double rateHz) {
        // A minor third in the gap takes the fifth harmonic to where the sixth was.
        TestGap gap = new TestGap(rateHz, 0.7, 1);
        for (double ratio : new double[] {1.2, 1 / 1.2}) {
            Note note = new Note(rateHz, 1.7, 6, t -> 330 * Math.pow(ratio, (t - 0.85) / 0.3), t -> 0.3);
            assertFollows(note, 6, gap, gap.filled(note.samples()), 2, 1.5);
        }
    }

    @AtEveryRate
    void pianoChord_gainsNoVibrato(double rateHz) {
        TestGap gap = new TestGap(rateHz, 0.8, 1.3);
        List<Note> strings = List.of(struck(rateHz, 262), struck(rateHz, 349.6), struck(rateHz, 440));
        double[] chord = strings.stream().map(Note::samples).reduce(Sounds::sum).orElseThrow();
        double[] filled = gap.filled(chord);
        for (Note string : strings) {
            for (double t : gap.moments()) {
                assertEquals(string.detuningHz(chord, 1, t), string.detuningHz(filled, 1, t), 1.5, t + " s");
                assertEquals(string.excessDb(chord, 1, t), string.excessDb(filled, 1, t), 1.5, t + " s");
            }
        }
    }

    @AtEveryRate
    void noteThatEndsInTheGap_fadesWhileAnotherHolds(double rateHz) {
        TestGap gap = new TestGap(rateHz, 0.8, 1.2);
        Note ending = new Note(rateHz, 2, 1, t -> 700, t -> t < 1 ? 0.3 : 0);
        Note held = new Note(rateHz, 2, 2, t -> 220, t -> 0.2);
        double[] filled = gap.filled(Sounds.sum(ending.samples(), held.samples()));
        double previous = 0.3;
        for (double t : gap.moments()) {
            double amplitude = ending.amplitude(filled, 1, t);
            assertTrue(amplitude < previous + 0.005, amplitude + " at " + t + " s");
            previous = amplitude;
        }
        assertTrue(ending.amplitude(filled, 1, 0.86) > 0.2);
        assertTrue(ending.amplitude(filled, 1, 1.18) < 0.03);
        assertFollows(held, 2, gap, filled, 0.5, 0.5);
    }

    @AtEveryRate
    void changeOfNote_isNotTakenForASlide(double rateHz) {
        TestGap gap = new TestGap(rateHz, 0.8, 1.2);
        double[] truth = new Note(rateHz, 2, 1, t -> t < 1 ? 600 : 900, t -> 0.3).samples();
        Note between = new Note(rateHz, 2, 1, t -> 750, t -> 0.3);
        double[] filled = gap.filled(truth);
        for (double t : gap.moments()) {
            assertTrue(between.amplitude(filled, 1, t) < 0.01, t + " s");
        }
    }

    @AtEveryRate
    void changeOfNote_losesLittleLevelInMidGap(double rateHz) {
        double[] truth = new Note(rateHz, 2, 1, t -> t < 1 ? 600 : 900, t -> 0.3).samples();
        double[] filled = new TestGap(rateHz, 0.8, 1.2).filled(truth);
        double excessDb = new TestGap(rateHz, 0.9, 1.1).excessDb(filled, truth);
        assertTrue(excessDb > -3 && excessDb < 0, excessDb + " dB");
    }

    /** Two strings a little out of tune, which beat as they decay. */
    private static Note struck(double rateHz, double pitchHz) {
        return new Note(rateHz, 2.1, 5, t -> pitchHz, t -> 0.2 * Math.exp(-t) * (1 + 0.1 * Math.cos(pitchHz * t / 30)));
    }

    private static double worstDetuningHz(Note note, TestGap gap, Filler filler) {
        double[] filled = gap.filled(filler, note.samples())[0];
        double worst = 0;
        for (double t : gap.moments()) {
            worst = Math.max(worst, Math.abs(note.detuningHz(filled, 1, t)));
        }
        return worst;
    }

    /** The tolerance in hertz is that of the fundamental, and grows with the harmonic. */
    private static void assertFollows(Note note, int harmonics, TestGap gap, double[] filled, double hz, double db) {
        for (int k = 1; k <= harmonics; k++) {
            for (double t : gap.moments()) {
                String where = "harmonic " + k + " at " + t + " s in " + gap;
                assertEquals(0, note.detuningHz(filled, k, t) / k, hz, "pitch of " + where);
                assertEquals(0, note.excessDb(filled, k, t), db, "level of " + where);
            }
        }
    }
}
