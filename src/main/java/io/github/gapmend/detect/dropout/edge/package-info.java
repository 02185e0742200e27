/**
 * Measures the sound on each side of a run, and how it meets the run. Uses {@code run} and {@code dsp}.
 */
@NullMarked
package io.github.gapmend.detect.dropout.edge;

import org.jspecify.annotations.NullMarked;
