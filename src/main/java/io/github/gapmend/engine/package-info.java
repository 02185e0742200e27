/**
 * Takes frames in order and gives as many back. It decides when a gap is filled and with how much context, and names no
 * detector or method.
 */
@NullMarked
package io.github.gapmend.engine;

import org.jspecify.annotations.NullMarked;
