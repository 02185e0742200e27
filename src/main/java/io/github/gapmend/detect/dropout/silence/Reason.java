package io.github.gapmend.detect.dropout.silence;

/** Why a run is left alone. */
public enum Reason {
    FAINT("there is next to no sound on one side of it"),
    NOT_SILENT("a quieter sound goes on through it"),
    FADES_OUT("the sound before it fades out"),
    FADES_IN("the sound after it fades in"),
    DIED_AWAY("the sound before it had died away"),
    SYNTHETIC("it is a rest between synthetic tones"),
    NEW_SOUND("a new sound starts after it"),
    REPEATED("the same sound starts again after it"),
    AMONG_RESTS("it is one of several rests between separate sounds"),
    RHYTHM("it is one of several rests in a rhythm"),
    TOO_LONG("it lasts more than a second"),
    HURRIED("the latency budget left no time to be sure");

    private final String words;

    Reason(String words) {
        this.words = words;
    }

    public String words() {
        return words;
    }
}
