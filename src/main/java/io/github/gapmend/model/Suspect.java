package io.github.gapmend.model;

/**
 * A stretch that looked like damage and was left alone.
 *
 * @param gap where it lies
 * @param evidence what drew attention to it
 * @param reason why it was left alone, in words for people; the wording may change
 */
public record Suspect(Gap gap, Evidence evidence, String reason) {}
