/**
 * Finds runs in which the waveform is flat or nearly so, and tells them from intended silence.
 */
@NullMarked
package io.github.gapmend.detect.dropout;

import org.jspecify.annotations.NullMarked;
