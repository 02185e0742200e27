/**
 * Linear prediction: estimating an autoregressive model, and filtering with it. It uses {@code dsp}.
 */
@NullMarked
package io.github.gapmend.dsp.lpc;

import org.jspecify.annotations.NullMarked;
