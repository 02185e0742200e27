package io.github.gapmend.stream;

/** A stream that has the class of a decoder, because programs cast to it, and reads from a repairing stream. */
public interface DecoderFacade {
    RepairingStream repaired();
}
