/**
 * Classifies a run as a dropout or as intended: the named features, the fitted score, and the reasons in words. Uses
 * {@code run} and {@code edge}.
 */
@NullMarked
package io.github.gapmend.detect.dropout.silence;

import org.jspecify.annotations.NullMarked;
