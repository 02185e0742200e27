/**
 * Fills a gap from the passages that {@code search} finds, by pasting one or by blending several into another fill.
 */
@NullMarked
package io.github.gapmend.fill.repeat;

import org.jspecify.annotations.NullMarked;
