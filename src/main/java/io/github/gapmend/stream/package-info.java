/** The {@code AudioInputStream} around the engine. It uses {@code engine}, {@code pcm} and {@code model}. */
@NullMarked
package io.github.gapmend.stream;

import org.jspecify.annotations.NullMarked;
