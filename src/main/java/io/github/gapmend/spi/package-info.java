/**
 * The three Java Sound providers: a file reader, a converter and a mixer. Each lets the other providers do the work
 * and repairs what they give. It may use every package but {@code cli}.
 */
@NullMarked
package io.github.gapmend.spi;

import org.jspecify.annotations.NullMarked;
