/**
 * Finds dropouts: stretches in which the sound stops and then goes on. {@code run} finds candidates, {@code edge} measures
 * the sound beside them, and {@code silence} scores them. This package takes each candidate through those steps.
 */
@NullMarked
package io.github.gapmend.detect.dropout;

import org.jspecify.annotations.NullMarked;
