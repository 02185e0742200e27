/**
 * Cuts out the time that stalls and stutters added, ahead of the engine, and maps positions between input and output.
 * It uses {@code detect}, {@code pcm} and {@code model}.
 */
@NullMarked
package io.github.gapmend.retime;

import org.jspecify.annotations.NullMarked;
