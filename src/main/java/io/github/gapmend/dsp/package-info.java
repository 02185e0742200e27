/**
 * Transforms, windows and resampling. It knows nothing of gaps, and uses only the numerical libraries.
 */
@NullMarked
package io.github.gapmend.dsp;

import org.jspecify.annotations.NullMarked;
