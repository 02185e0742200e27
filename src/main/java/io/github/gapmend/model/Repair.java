package io.github.gapmend.model;

/**
 * A gap that was filled.
 *
 * @param gap where it lies
 * @param evidence what showed that it was lost
 * @param method what filled it
 */
public record Repair(Gap gap, Evidence evidence, Method method) {}
