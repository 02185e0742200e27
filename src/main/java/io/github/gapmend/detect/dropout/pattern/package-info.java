/**
 * Finds damage whose exact values prove it, so that it needs no score: zeros at a fixed period, and error codes. Uses
 * {@code run}.
 */
@NullMarked
package io.github.gapmend.detect.dropout.pattern;

import org.jspecify.annotations.NullMarked;
