package io.github.gapmend.file;

import io.github.gapmend.model.Marker;
import java.util.List;
import java.util.Optional;
import javax.sound.sampled.AudioSystem;

/** What a decoder knows about a recording, apart from its samples. */
public interface Decoding {
    /** Returns what a user should know once all the frames have been read. */
    Optional<String> warning(long framesRead);

    /** Returns about how long the recording is, or -1. */
    default long expectedFrames() {
        return AudioSystem.NOT_SPECIFIED;
    }

    default boolean hasVideo() {
        return false;
    }

    /** Returns when the audio starts, counted from the start of the other streams of its file. */
    default double startSeconds() {
        return 0;
    }

    /** Returns the losses found since the last call. Each is known before its frames, which are zeros, are read. */
    default List<Marker> takeLosses() {
        return List.of();
    }

    /** Returns the warning for a decoder that gave fewer frames than the file states. */
    static Optional<String> shortfall(long framesRead, long statedFrames) {
        return framesRead >= statedFrames
                ? Optional.empty()
                : Optional.of("the decoder gave only " + framesRead + " of its " + statedFrames
                        + " frames; the rest is missing, not filled");
    }
}
