package io.github.gapmend.file.container;

import java.util.List;

/** The kinds of file whose samples can be replaced where they lie. */
public enum Container {
    WAV("wav wave bwf rf64"),
    AIFF("aiff aif aifc"),
    AU("au snd");

    private final String extensions;

    Container(String extensions) {
        this.extensions = extensions;
    }

    /** Returns the endings of its file names, the usual one first. */
    public List<String> extensions() {
        return List.of(extensions.split(" ", -1));
    }
}
