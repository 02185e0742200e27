/**
 * Fills a gap from passages nearby whose surroundings match its own. It may use {@code dsp}, and the seams of
 * {@code fill.ar}.
 */
@NullMarked
package io.github.gapmend.fill.repeat;

import org.jspecify.annotations.NullMarked;
