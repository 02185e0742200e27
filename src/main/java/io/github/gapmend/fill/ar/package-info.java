/**
 * Autoregressive fills: Janssen's interpolation, extrapolation from one or both sides, and the seams that join other
 * methods' fills to the real audio. It uses {@code dsp} and {@code fill}.
 */
@NullMarked
package io.github.gapmend.fill.ar;

import org.jspecify.annotations.NullMarked;
