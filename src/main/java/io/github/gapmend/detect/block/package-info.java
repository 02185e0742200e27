/**
 * Finds buffers that hold the wrong audio: a copy of an earlier one, or audio from elsewhere.
 */
@NullMarked
package io.github.gapmend.detect.block;

import org.jspecify.annotations.NullMarked;
