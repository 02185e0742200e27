/**
 * Autoregressive fills: Janssen's interpolation, Oudre's recipe for it, and extrapolation from both sides.
 * It uses {@code dsp} and {@code fill}.
 */
@NullMarked
package io.github.gapmend.fill.ar;

import org.jspecify.annotations.NullMarked;
