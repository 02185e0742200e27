package io.github.gapmend.fill.sinusoidal;

import io.github.gapmend.dsp.lpc.WarpedLpc.Envelope;

/**
 * The spectrum of one channel's noise.
 *
 * @param envelope its outline
 * @param bandPowers what the outline was fitted to
 * @param detail the fourth root of its power by bin, which keeps the resonances and weak partials that no outline can
 */
record Colour(Envelope envelope, double[] bandPowers, double[] detail) {}
