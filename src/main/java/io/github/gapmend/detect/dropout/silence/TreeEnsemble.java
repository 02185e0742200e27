package io.github.gapmend.detect.dropout.silence;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** A sum of small regression trees (Friedman 2001) that gives the log odds of damage. */
public final class TreeEnsemble {
    private final List<Node> trees;

    /** A test of one feature. At a leaf both branches are null. The value is the mean of the leaves below. */
    public record Node(
            double value,
            int feature,
            float threshold,
            @Nullable Node below,
            @Nullable Node above) {
        public static Node leaf(double value) {
            return new Node(value, 0, 0, null, null);
        }

        /** Returns the branch that the features take, or null at a leaf. */
        public @Nullable Node next(float[] features) {
            return features[feature] < threshold ? below : above;
        }
    }

    public TreeEnsemble(List<Node> trees) {
        this.trees = List.copyOf(trees);
    }

    public List<Node> trees() {
        return trees;
    }

    public double score(float[] features) {
        return score(features, new double[features.length]);
    }

    /** Returns the score, and adds each test's change of the expected score to its feature's entry. */
    double score(float[] features, double[] byFeature) {
        double score = 0;
        for (Node tree : trees) {
            Node node = tree;
            for (Node next = node.next(features); next != null; next = node.next(features)) {
                byFeature[node.feature()] += next.value() - node.value();
                node = next;
            }
            score += node.value();
        }
        return score;
    }
}
