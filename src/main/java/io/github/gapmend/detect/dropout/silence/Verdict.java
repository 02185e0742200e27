package io.github.gapmend.detect.dropout.silence;

/**
 * What a score says of a run.
 *
 * @param isDamage whether the run may be filled now
 * @param isIntended whether nothing that may follow is likely to change that, so that the audio need not wait
 * @param reason what speaks most against damage
 */
public record Verdict(boolean isDamage, boolean isIntended, Reason reason) {}
