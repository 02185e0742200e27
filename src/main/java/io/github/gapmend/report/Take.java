package io.github.gapmend.report;

import java.util.List;
import javax.sound.sampled.AudioFormat;

/** A recording in which something was repaired, with the places where it lies as it was and as it is now. */
public record Take(AudioFormat format, long frames, List<Journal.Note> notes, StoredAudio before, StoredAudio after) {}
