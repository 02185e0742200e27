/**
 * Finds the frames at which linear prediction suddenly fails, and measures them. The detectors of clicks, blocks and
 * splices share it.
 */
@NullMarked
package io.github.gapmend.detect.discontinuity;

import org.jspecify.annotations.NullMarked;
