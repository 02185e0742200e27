package io.github.gapmend.detect;

/**
 * What a detector needs to know of the audio that it watches. Samples have a full scale of 1.
 *
 * @param rateHz frames a second
 * @param channels the number of channels
 * @param step the distance between the sample values nearest to silence; 0 for float audio
 * @param silenceLevel the magnitude of digital silence: 0, but half a step in A-law, which has no zero
 */
public record Signal(double rateHz, int channels, double step, double silenceLevel) {}
