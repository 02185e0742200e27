/**
 * Continues a channel from its past alone, for gaps whose far side comes too late or lies too far off. It uses only
 * {@code dsp}.
 */
@NullMarked
package io.github.gapmend.fill.forward;

import org.jspecify.annotations.NullMarked;
