package io.github.gapmend.report.html;

import java.util.List;
import javax.sound.sampled.AudioFormat;

/** A recording in which something was repaired, with the places where it lies as it was and as it is now. */
public record RepairedFile(
        AudioFormat format, long frames, List<RepairLog.Note> notes, StoredAudio before, StoredAudio after) {}
