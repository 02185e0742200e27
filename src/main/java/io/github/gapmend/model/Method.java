package io.github.gapmend.model;

import java.util.Locale;

/** A way to fill a gap. Later releases may add methods. */
public enum Method {
    /** Chooses among the others for each gap. A {@link Repair} names the one that was chosen. */
    AUTO,
    /** Autoregressive interpolation (Janssen et al. 1986), with near gaps solved together. */
    JANSSEN,
    /** The same with the published parameters of Oudre 2018. */
    OUDRE,
    /** Burg extrapolation from both sides, crossfaded. */
    EXTRAPOLATE,
    /** Sinusoids continued by polynomials (Maher 1994). */
    MAHER,
    /** Sinusoids continued by linear prediction (Lagrange et al. 2005). */
    LAGRANGE,
    /** Predicted sinusoids plus noise (after Bartkowiak and Latanowicz 2010). */
    SINUSOIDAL,
    /** An earlier passage whose surroundings match those of the gap. */
    REPEAT,
    /** Continuation from the past alone, as when the far side of a gap comes too late. */
    FORWARD;

    /** Returns the name as flags, properties and reports spell it. */
    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
