/**
 * Predicts the tracks of {@code analysis} across the gap, and matches those of the two sides.
 */
@NullMarked
package io.github.gapmend.fill.sinusoidal.predict;

import org.jspecify.annotations.NullMarked;
