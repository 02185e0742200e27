/**
 * Models the residual that the partials of {@code analysis} leave, and interpolates it across the gap as noise.
 */
@NullMarked
package io.github.gapmend.fill.sinusoidal.noise;

import org.jspecify.annotations.NullMarked;
