/**
 * Takes frames in order and gives as many back: history, look-ahead, grouping of near gaps and the choice of method.
 * It uses {@code detect}, {@code fill}, {@code dsp} and {@code model}.
 */
@NullMarked
package io.github.gapmend.engine;

import org.jspecify.annotations.NullMarked;
