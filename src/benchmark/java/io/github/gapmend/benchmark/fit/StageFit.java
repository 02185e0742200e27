package io.github.gapmend.benchmark.fit;

import io.github.gapmend.benchmark.fit.GradientBoosting.Row;
import io.github.gapmend.benchmark.fit.Observation.Example;
import io.github.gapmend.detect.dropout.silence.Feature;
import io.github.gapmend.detect.dropout.silence.Stage;
import io.github.gapmend.detect.dropout.silence.TreeEnsemble;
import io.github.gapmend.detect.dropout.silence.TreeEnsemble.Node;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.math3.analysis.function.Sigmoid;
import org.apache.commons.math3.analysis.solvers.BrentSolver;

/** The trees of one stage, and each example's score from trees that never saw its folder. */
final class StageFit {
    /** Harm is worse than a miss, and the folder's own files say most about it. Other kinds of trial weigh 1. */
    private static final Map<String, Double> INTENDED_WEIGHTS = Map.of(
            Trial.ALONE, 25.0,
            Trial.OTHER_SPEED, 5.0,
            Trial.IN_A_ROW, 4.0,
            Trial.IN_A_QUICK_ROW, 4.0,
            Trial.SYNTHETIC, 8.0,
            Trial.BACKWARDS, 3.0,
            Trial.GATED, 1.5,
            // These two often make the very signal of a dropout.
            Trial.JOINED, 0.5,
            Trial.NOISE_GATE, 0.2);

    /** People report dropouts through a codec and lost packets most, and long ones are the hardest to tell. */
    private static final double HARD_DAMAGE_WEIGHT = 2;

    /** A trial with more dropouts than this counts no more. */
    private static final double MOST_DROPOUTS = 6;

    /** Past this many intended runs, a trial's weight grows only with their square root. */
    private static final double MANY_INTENDED = 8;

    private static final List<Feature> FEATURES = List.of(Feature.values());
    private static final int LAST_STAGE_TREES = 250;
    private static final int EARLY_STAGE_TREES = 60;

    private final IdentityHashMap<Example, Double> leftOutScores = new IdentityHashMap<>();
    private final GradientBoosting boosting;
    private final double slope;
    private final TreeEnsemble trees;

    StageFit(Stage stage, List<Observation> observations, Map<String, Integer> foldByFolder) {
        List<Row> rows = new ArrayList<>();
        List<Example> examples = new ArrayList<>();
        for (Observation observation : observations) {
            double damageWeight = damageWeight(observation);
            double intendedWeight = intendedWeight(observation);
            int fold = foldByFolder.get(observation.folder());
            for (Example example : observation.examples()) {
                float[] features = example.features().get(stage);
                if (features != null) {
                    rows.add(new Row(
                            features, example.isDamage(), example.isDamage() ? damageWeight : intendedWeight, fold));
                    examples.add(example);
                }
            }
        }
        int treeCount = stage == Stage.CONTEXT ? LAST_STAGE_TREES : EARLY_STAGE_TREES;
        boosting = new GradientBoosting(rows);
        double[] scores = new double[rows.size()];
        foldByFolder.values().stream().distinct().forEach(fold -> {
            TreeEnsemble others = boosting.fit(treeCount, fold);
            for (int i = 0; i < scores.length; i++) {
                scores[i] =
                        rows.get(i).fold() == fold ? others.score(rows.get(i).features()) : scores[i];
            }
        });
        trees = boosting.fit(treeCount, -1);
        slope = calibrate(rows, scores);
        for (int i = 0; i < scores.length; i++) {
            leftOutScores.put(examples.get(i), slope * scores[i]);
        }
    }

    private static double damageWeight(Observation observation) {
        String kind = observation.kind();
        boolean isHard = kind.startsWith(Trial.THROUGH)
                || List.of(Trial.PACKETS, Trial.LONG_ZEROS, Trial.LONGEST_ZEROS).contains(kind);
        return Math.min(1, MOST_DROPOUTS / observation.dropouts()) * (isHard ? HARD_DAMAGE_WEIGHT : 1);
    }

    private static double intendedWeight(Observation observation) {
        long intended = observation.examples().stream()
                .filter(example -> !example.isDamage())
                .count();
        return INTENDED_WEIGHTS.getOrDefault(observation.kind(), 1.0)
                / Math.sqrt(Math.max(1, intended / MANY_INTENDED));
    }

    /** Returns the factor that makes the scores the most likely log odds for the folders that were left out. */
    private static double calibrate(List<Row> rows, double[] scores) {
        Sigmoid sigmoid = new Sigmoid();
        return new BrentSolver(1e-3)
                .solve(
                        100,
                        slope -> {
                            double derivative = 0;
                            for (int i = 0; i < scores.length; i++) {
                                double error = sigmoid.value(slope * scores[i])
                                        - (rows.get(i).isDamage() ? 1 : 0);
                                derivative += rows.get(i).weight() * error * scores[i];
                            }
                            return derivative;
                        },
                        0,
                        10);
    }

    /** Returns the left-out score, or NaN if the example did not pass through this stage. */
    double score(Example example) {
        return leftOutScores.getOrDefault(example, Double.NaN);
    }

    double[] gainByFeature() {
        return boosting.gainByFeature();
    }

    /** Returns the trees of all folders, one a line, in the form that the detector reads. */
    String toText() {
        StringBuilder text = new StringBuilder();
        for (Node tree : trees.trees()) {
            append(tree, text);
            text.setCharAt(text.length() - 1, '\n');
        }
        return text.toString();
    }

    private void append(Node node, StringBuilder text) {
        text.append(Math.round(100 * slope * node.value())).append(' ');
        if (node.below() != null) {
            text.append(FEATURES.get(node.feature()) + " " + node.threshold() + " ");
            append(node.below(), text);
            append(node.above(), text);
        }
    }
}
