/**
 * Turns the tracks of {@code predict} into samples whose phases meet both edges.
 */
@NullMarked
package io.github.gapmend.fill.sinusoidal.synthesis;

import org.jspecify.annotations.NullMarked;
