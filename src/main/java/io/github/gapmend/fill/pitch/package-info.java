/**
 * Speech: tells it from music, and fills its gaps with pitch periods and noise through a vocal-tract filter. It uses
 * {@code dsp} and {@code fill}.
 */
@NullMarked
package io.github.gapmend.fill.pitch;

import org.jspecify.annotations.NullMarked;
