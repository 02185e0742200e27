package io.github.gapmend.detect.dropout.silence;

import io.github.gapmend.detect.dropout.run.Run;
import java.util.EnumMap;
import java.util.Map;

/** Compares the fitted score with thresholds that the sensitivity moves. */
public final class FittedClassifier implements SilenceClassifier {
    /** The ends of the sensitivity scale lie this far from its middle, in natural log odds: a factor of 20. */
    private static final double SENSITIVITY_LOG_ODDS = 3;

    /** One fault tends to cause many dropouts, so after a sure one the odds are 20 times as high for a while. */
    public static final double AFTER_DAMAGE_LOG_ODDS = 3;

    private static final double AFTER_DAMAGE_SECONDS = 20;

    /** Most sound effects and sampled notes are shorter than this. */
    private static final double UNBROKEN_SECONDS = 3;

    /** Dither and dips are never filled before their end has come. */
    private static final int FIRST_NOISY_KIND = 2;

    private static final Feature[] FEATURES = Feature.values();
    /** Each is read when a run first needs it, so that clean audio never pays for that. */
    private static final Map<Stage, DropoutModel> MODELS = new EnumMap<>(Stage.class);

    private final double bias;
    private final long afterDamageFrames;
    private long likelierUntilFrame;

    /** Sensitivity runs from 0 to 1. */
    public FittedClassifier(double sensitivity, double rateHz) {
        bias = bias(sensitivity);
        afterDamageFrames = Math.round(AFTER_DAMAGE_SECONDS * rateHz);
    }

    /** Returns what a sensitivity adds to each score. */
    public static double bias(double sensitivity) {
        return SENSITIVITY_LOG_ODDS * (2 * sensitivity - 1);
    }

    @Override
    public Verdict classify(Stage stage, Run run, FeatureVector features) {
        // Its edges are those of a dropout, and too few files have such rests for the trees to learn them.
        if (features.values[Feature.MUTED_STEPS.index()] > 0) {
            return new Verdict(false, true, Reason.RHYTHM);
        }
        DropoutModel model = model(stage);
        double[] byFeature = new double[FEATURES.length];
        double score = model.trees().score(features.values, byFeature) + bias;
        // Only a run that needs no help raises the odds, so one mistake cannot keep itself going.
        if (stage == Stage.CONTEXT && score >= model.damageScore()) {
            likelierUntilFrame = run.end() + afterDamageFrames;
        } else if (run.start() < likelierUntilFrame) {
            score += AFTER_DAMAGE_LOG_ODDS;
        }
        boolean isDamage = score >= model.damageScore() && mayFill(stage, features.values);
        return new Verdict(isDamage, score < model.intentScore(), strongestReason(byFeature));
    }

    /** Returns whether a high score is enough. At its first edge, a sample that was cut short is just like a dropout. */
    public static boolean mayFill(Stage stage, float[] features) {
        return stage != Stage.FIRST_EDGE
                || (features[Feature.KIND.index()] < FIRST_NOISY_KIND
                        && features[Feature.SILENCE_DISTANCE.index()] >= UNBROKEN_SECONDS
                        && features[Feature.SILENT_SHARE.index()] == 0);
    }

    /** Returns the reason whose features lower the score most. */
    private static Reason strongestReason(double[] byFeature) {
        Reason strongest = Reason.FAINT;
        double least = Double.MAX_VALUE;
        for (Reason reason : Reason.values()) {
            double sum = 0;
            for (Feature feature : FEATURES) {
                sum += feature.reason() == reason ? byFeature[feature.index()] : 0;
            }
            if (sum != 0 && sum < least) {
                least = sum;
                strongest = reason;
            }
        }
        return strongest;
    }

    private static synchronized DropoutModel model(Stage stage) {
        DropoutModel model = MODELS.get(stage);
        if (model == null) {
            model = DropoutModel.load(stage);
            MODELS.put(stage, model);
        }
        return model;
    }
}
