/**
 * Solvers for the large, structured linear systems of interpolation. It uses {@code dsp}.
 */
@NullMarked
package io.github.gapmend.dsp.linear;

import org.jspecify.annotations.NullMarked;
