/**
 * Finds damage that nobody marked. Each kind is a subpackage with a {@link io.github.gapmend.detect.DamageDetector},
 * and may use {@code dsp}, {@code pcm} and {@code model}.
 */
@NullMarked
package io.github.gapmend.detect;

import org.jspecify.annotations.NullMarked;
