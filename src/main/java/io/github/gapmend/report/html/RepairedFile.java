package io.github.gapmend.report.html;

import java.util.List;
import javax.sound.sampled.AudioFormat;

/** A recording with repairs or suspects, with the places where it lies as it was and as it is now. */
public record RepairedFile(
        AudioFormat format, long frames, List<RepairLog.Note> notes, StoredAudio before, StoredAudio after) {
    RepairedFile with(List<RepairLog.Note> listed) {
        return new RepairedFile(format, frames, listed, before, after);
    }
}
