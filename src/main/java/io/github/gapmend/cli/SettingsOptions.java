package io.github.gapmend.cli;

import picocli.CommandLine.Option;

/** A flag for each setting, to be mixed into a command that fills gaps. */
final class SettingsOptions extends DetectionOptions {
    @Option(
            names = "--method",
            paramLabel = "NAME",
            order = LAST + 2,
            description = "How gaps are filled: auto (the default), janssen, oudre, extrapolate, maher, lagrange, "
                    + "sinusoidal, repeat or forward.")
    void method(String value) {
        set("method", value);
    }

    @Option(
            names = "--max-latency",
            paramLabel = "MS",
            order = LAST + 3,
            description = "Bound the look-ahead; 0 fills from the past alone.")
    void maxLatency(String value) {
        set("max-latency", value);
    }

    @Option(
            names = "--janssen-up-to",
            paramLabel = "MS",
            order = LAST + 5,
            description = "The longest gap that auto fills by autoregression alone.")
    void janssenUpTo(String value) {
        set("janssen-up-to", value);
    }

    @Option(
            names = "--sinusoidal-from",
            paramLabel = "MS",
            order = LAST + 6,
            description = "The shortest gap that auto fills without autoregression.")
    void sinusoidalFrom(String value) {
        set("sinusoidal-from", value);
    }

    @Option(
            names = "--history",
            paramLabel = "MS",
            order = LAST + 7,
            description = "How much of the past is searched for a passage to repeat.")
    void history(String value) {
        set("history", value);
    }

    @Option(
            names = "--enabled",
            negatable = true,
            order = LAST + 9,
            description = "Repair (the default), or pass the audio unchanged.")
    void enabled(boolean on) {
        set("enabled", String.valueOf(on));
    }
}
