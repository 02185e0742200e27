/** Decodes other formats with the Java Sound providers on the classpath. */
@NullMarked
package io.github.gapmend.file.decoder;

import org.jspecify.annotations.NullMarked;
