/** The headers of WAV, AIFF and AU files: where the samples lie, and how they are coded. */
@NullMarked
package io.github.gapmend.file.container;

import org.jspecify.annotations.NullMarked;
