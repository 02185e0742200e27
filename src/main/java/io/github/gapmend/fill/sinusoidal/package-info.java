/**
 * Long gaps filled with sinusoids and noise: one pipeline, in which Maher (1994), Lagrange et al. (2005) and Bartkowiak
 * and Latanowicz (2010) are each a choice of parts. Each side is turned to run towards the gap, so that one piece of
 * code serves both. It uses {@code dsp} and {@code fill}.
 */
@NullMarked
package io.github.gapmend.fill.sinusoidal;

import org.jspecify.annotations.NullMarked;
