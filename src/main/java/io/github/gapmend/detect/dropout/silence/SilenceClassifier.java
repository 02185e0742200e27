package io.github.gapmend.detect.dropout.silence;

import io.github.gapmend.detect.dropout.run.Run;

/** Decides whether a run is a dropout. The fitting program puts in one that only records what it is asked. */
public interface SilenceClassifier {
    Verdict classify(Stage stage, Run run, FeatureVector features);
}
