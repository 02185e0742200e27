/**
 * Long gaps filled with sinusoids and noise. Maher (1994), Lagrange et al. (2005) and Bartkowiak and Latanowicz (2010)
 * are each a choice of steps in one pipeline: {@code analysis}, {@code predict}, {@code synthesis}, {@code noise}.
 */
@NullMarked
package io.github.gapmend.fill.sinusoidal;

import org.jspecify.annotations.NullMarked;
