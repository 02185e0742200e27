/**
 * Tells unmarked damage from intended silence. It may use {@code dsp} and {@code model}.
 */
@NullMarked
package io.github.gapmend.detect;

import org.jspecify.annotations.NullMarked;
