/** Playback lines that repair audio on its way to a device, and the background threads that they use. */
@NullMarked
package io.github.gapmend.spi.line;

import org.jspecify.annotations.NullMarked;
