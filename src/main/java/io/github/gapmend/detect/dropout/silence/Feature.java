package io.github.gapmend.detect.dropout.silence;

import io.github.gapmend.detect.dropout.edge.BandLevels;
import io.github.gapmend.detect.dropout.edge.EdgeFeatures;
import io.github.gapmend.detect.dropout.run.Run;

/**
 * What is measured of a run. Each has the sign in which it may move the score (1 towards damage, -1 towards intent, 0
 * either way), and the reason that is given when it lowers the score most. {@link EdgeFeatures} explains the measures
 * of an edge.
 */
public enum Feature {
    /** The {@link Run.Kind}: 0 for zeros, 1 for a held value, 2 for dither and 3 for a dip. */
    KIND(0, Reason.NOT_SILENT),
    /** The level before the run, in quantisation steps. */
    LEVEL(1, Reason.FAINT),
    /** The lower level of the sides that are known, over the run's floor. */
    DEPTH(1, Reason.FAINT),
    NEAR_LEVEL_BEFORE(1, Reason.FADES_OUT),
    PRESENCE_BEFORE(1, Reason.FADES_OUT),
    EDGE_ERROR_BEFORE(1, Reason.FADES_OUT),
    EDGE_ERROR_RANK_BEFORE(1, Reason.FADES_OUT),
    /** This and the next four are the least favourable of the sides that are known. */
    INNOVATION_DROP(1, Reason.NOT_SILENT),
    PREDICTION_GAIN(0, Reason.SYNTHETIC),
    FLAT_SHARE(-1, Reason.SYNTHETIC),
    OVERSHOOT(1, Reason.SYNTHETIC),
    QUIET_CHANGE(1, Reason.SYNTHETIC),
    /** The lower level of the sides that are known, over the loudest of the context. */
    LOUDNESS(1, Reason.DIED_AWAY),
    /** Seconds since the last silence, or since the stream began. Here and below, other cuts are no silence. */
    SILENCE_DISTANCE(1, Reason.AMONG_RESTS),
    /** The share of the context that is about as quiet as the run. */
    QUIET_SHARE(-1, Reason.AMONG_RESTS),
    /** The share of the context that is digital silence, which a microphone never gives. */
    SILENT_SHARE(-1, Reason.AMONG_RESTS),
    /** How often in the context the level falls suddenly. */
    FALLS(-1, Reason.AMONG_RESTS),
    /** Seconds to the nearest other cut: a run that the sound enters and leaves without a fade. */
    CUT_DISTANCE(0, Reason.RHYTHM),
    /** The share of the context that the other cuts take. */
    CUT_SHARE(-1, Reason.RHYTHM),
    /** How many of them lie on one grid of packets or buffers with this run. */
    CUTS_ON_GRID(1, Reason.RHYTHM),
    /** How many of those cut into loud sound at no fixed period, which neither a noise gate nor a rhythm does. */
    PACKET_LOSSES(1, Reason.RHYTHM),

    /** Seconds. This and all below need the run's end. */
    DURATION(0, Reason.AMONG_RESTS),
    /** The run's length over the distance from its start to that of the nearest other cut. */
    DUTY_CYCLE(-1, Reason.RHYTHM),
    /** 1 if it lasts 40 ms or more and starts a whole number of its lengths after the stream or another cut. */
    ON_BEAT(-1, Reason.RHYTHM),
    /** 1 if it is a few steps of a sequencer that began with the stream: steps that no packet or buffer explains. */
    MUTED_STEPS(-1, Reason.RHYTHM),
    /** The share of the other cuts that are as long. */
    EQUAL_CUTS(0, Reason.RHYTHM),
    /** How many are as long and come at one period. */
    PERIODIC_CUTS(0, Reason.RHYTHM),
    /** The share of the equal ones that follow the same level, as when one sound is played again and again. */
    COPIED_CUTS(-1, Reason.REPEATED),
    NEAR_LEVEL_AFTER(1, Reason.FADES_IN),
    /** The lower of the two edges' presences. */
    PRESENCE(1, Reason.FADES_IN),
    EDGE_ERROR_AFTER(1, Reason.FADES_IN),
    EDGE_ERROR_RANK_AFTER(1, Reason.FADES_IN),
    /** The product of the two edges' errors. */
    EDGE_ERRORS(1, Reason.FADES_IN),
    /** The level after the run over that before. */
    RISE(0, Reason.NEW_SOUND),
    /** The loudest level of the 0.1 s after the run over that before. */
    PEAK_RISE(0, Reason.NEW_SOUND),
    /** A sum of the changes in spectral envelope, pitch and level; near 0 only where the same sound goes on. */
    SOUND_DISTANCE(-1, Reason.NEW_SOUND),
    /** This and the next compare the sides' {@link BandLevels}. */
    NEAREST_SPECTRUM_DISTANCE(-1, Reason.NEW_SOUND),
    BAND_RANGE_DISTANCE(-1, Reason.NEW_SOUND),
    /** How much louder the sound was at the first edge than over the 0.2 s before. */
    SWELL_BEFORE(1, Reason.DIED_AWAY),
    /** Seconds until the next silence. */
    SOUND_AFTER(1, Reason.AMONG_RESTS),
    /** The shorter of that and {@link #SILENCE_DISTANCE}. */
    SHORTER_SOUND(1, Reason.AMONG_RESTS),
    /** The lowest level of the second on each side, over the run's floor. */
    BACKGROUND(1, Reason.AMONG_RESTS),
    /** How much the levels after the run differ from those after the last silence; 0 if one sound starts again. */
    ONSET_DISTANCE(1, Reason.REPEATED);

    private final int sign;
    private final Reason reason;

    Feature(int sign, Reason reason) {
        this.sign = sign;
        this.reason = reason;
    }

    /** Returns this feature's place in a {@link FeatureVector}. */
    @SuppressWarnings("EnumOrdinal") // Fitted files hold names, so the order may change.
    public int index() {
        return ordinal();
    }

    public int sign() {
        return sign;
    }

    Reason reason() {
        return reason;
    }
}
