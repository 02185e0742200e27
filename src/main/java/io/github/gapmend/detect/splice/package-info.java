/**
 * Finds the joints where frames were dropped.
 */
@NullMarked
package io.github.gapmend.detect.splice;

import org.jspecify.annotations.NullMarked;
