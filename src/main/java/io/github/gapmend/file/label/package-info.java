/** Markers from Audacity label files and from WAV cues. It uses {@code container} to find the cues. */
@NullMarked
package io.github.gapmend.file.label;

import org.jspecify.annotations.NullMarked;
