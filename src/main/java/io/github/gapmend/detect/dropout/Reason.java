package io.github.gapmend.detect.dropout;

/** Why a run is left alone. */
enum Reason {
    FAINT("there is next to no sound on one side of it"),
    WAVEFORM("the waveform around it has flat stretches of its own"),
    CLIPPED("it is a clipped peak"),
    NOT_SILENT("a quieter sound goes on through it"),
    FADES_OUT("the sound before it fades out"),
    FADES_IN("the sound after it fades in"),
    NO_STEP("the waveform meets it without a step at either end"),
    DIED_AWAY("the sound before it had died away"),
    TOO_LONG("it lasts more than a second"),
    KEYED("it is a rest between synthetic tones"),
    RHYTHM("it is one of several rests in a rhythm"),
    NEW_SOUND("a new sound starts after it"),
    AMONG_RESTS("it is one of several rests between separate sounds"),
    HURRIED("the latency budget left no time to be sure");

    final String words;

    Reason(String words) {
        this.words = words;
    }

    /** Returns whether the run is part of a sound, so that it is neither a rest nor worth a listener's notice. */
    boolean isPartOfSound() {
        return this == WAVEFORM || this == CLIPPED || this == NOT_SILENT;
    }
}
