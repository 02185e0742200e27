/**
 * Finds a few wrong samples, and short bursts of noise.
 */
@NullMarked
package io.github.gapmend.detect.click;

import org.jspecify.annotations.NullMarked;
