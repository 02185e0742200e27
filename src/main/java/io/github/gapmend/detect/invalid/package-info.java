/**
 * Finds sample values that no recording holds, such as NaN.
 */
@NullMarked
package io.github.gapmend.detect.invalid;

import org.jspecify.annotations.NullMarked;
