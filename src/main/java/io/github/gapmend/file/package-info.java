/**
 * Where the samples and markers lie in WAV, AIFF and AU files, and what label files say. Other formats come in through
 * the decoders on the classpath. Of Gapmend it uses only {@code model}.
 */
@NullMarked
package io.github.gapmend.file;

import org.jspecify.annotations.NullMarked;
