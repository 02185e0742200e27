/**
 * The {@code AudioInputStream} around the engine. {@code ReadAhead} says whether it may wait for look-ahead. It uses
 * {@code engine}, {@code pcm} and {@code model}.
 */
@NullMarked
package io.github.gapmend.stream;

import org.jspecify.annotations.NullMarked;
