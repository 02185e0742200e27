/**
 * Finds the places in the history and the context whose surroundings match those of a gap.
 */
@NullMarked
package io.github.gapmend.fill.repeat.search;

import org.jspecify.annotations.NullMarked;
