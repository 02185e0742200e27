package io.github.gapmend.detect.dropout.silence;

/** The value of each {@link Feature} for one run at one moment. Those that are not known yet are 0. */
public final class FeatureVector {
    private static final int SIZE = Feature.values().length;

    public final float[] values = new float[SIZE];

    public void set(Feature feature, double value) {
        values[feature.index()] = (float) value;
    }
}
