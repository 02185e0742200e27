/**
 * Bytes to samples and back, and the {@code AudioInputStream} around the engine. It uses {@code engine} and {@code
 * model}.
 */
@NullMarked
package io.github.gapmend.stream;

import org.jspecify.annotations.NullMarked;
