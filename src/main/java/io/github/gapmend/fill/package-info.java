/**
 * What belongs in a gap. Each family of methods is a subpackage behind {@link io.github.gapmend.fill.Filler}; they
 * may use {@code dsp} and {@code model}.
 */
@NullMarked
package io.github.gapmend.fill;

import org.jspecify.annotations.NullMarked;
