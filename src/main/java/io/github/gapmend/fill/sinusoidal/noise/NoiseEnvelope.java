package io.github.gapmend.fill.sinusoidal.noise;

import io.github.gapmend.dsp.lpc.WarpedLpc.Envelope;

/**
 * The spectrum of one channel's noise.
 *
 * @param lpc its warped LPC envelope
 * @param bandPowers what that was fitted to
 * @param detail the fourth root of its power by bin, which keeps the resonances and weak partials that no LPC envelope can
 */
record NoiseEnvelope(Envelope lpc, double[] bandPowers, double[] detail) {}
