/**
 * Finds the spectral peaks on one side of a gap, tracks them as partials, and groups the harmonics. Each side runs
 * towards the gap, so that the same code serves both.
 */
@NullMarked
package io.github.gapmend.fill.sinusoidal.analysis;

import org.jspecify.annotations.NullMarked;
