/**
 * Finds sample values that no recording holds: NaN, floats absurdly far over full scale, and error codes.
 */
@NullMarked
package io.github.gapmend.detect.invalid;

import org.jspecify.annotations.NullMarked;
