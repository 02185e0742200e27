package io.github.gapmend.benchmark.fit;

import io.github.gapmend.detect.dropout.silence.Feature;
import io.github.gapmend.detect.dropout.silence.TreeEnsemble;
import io.github.gapmend.detect.dropout.silence.TreeEnsemble.Node;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.function.Sigmoid;
import org.apache.commons.math3.stat.descriptive.rank.Percentile;

/**
 * Fits trees to the log odds of damage by Newton boosting on histograms. Each feature may move the score only in the
 * direction of its {@link Feature#sign}, which keeps the trees from learning the quirks of single files.
 */
final class GradientBoosting {
    private static final int BINS = 32;
    private static final int DEPTH = 4;
    private static final double LEARNING_RATE = 0.2;
    /** Shrinks the value of a leaf that few doubtful examples support. */
    private static final double RIDGE = 10;
    /** Each tree sees this share of the features, so that the score rests on many. */
    private static final double FEATURE_SHARE = 0.5;
    /** An example whose gradient is smaller is taken only now and then, with more weight. That saves most of the time. */
    private static final double SMALL_GRADIENT = 0.02;

    private static final Feature[] FEATURES = Feature.values();
    private static final Sigmoid SIGMOID = new Sigmoid();

    /** One example at one stage. */
    record Row(float[] features, boolean isDamage, double weight, int fold) {}

    private final List<Row> rows;
    private final float[][] thresholds = new float[FEATURES.length][];
    private final byte[][] bins = new byte[FEATURES.length][];
    private final double[] gradients;
    private final double[] hessians;
    private final double[] gainByFeature = new double[FEATURES.length];

    GradientBoosting(List<Row> rows) {
        this.rows = rows;
        gradients = new double[rows.size()];
        hessians = new double[rows.size()];
        for (int feature = 0; feature < FEATURES.length; feature++) {
            thresholds[feature] = quantiles(feature);
            bins[feature] = new byte[rows.size()];
            for (int i = 0; i < rows.size(); i++) {
                int at = Arrays.binarySearch(thresholds[feature], rows.get(i).features()[feature]);
                bins[feature][i] = (byte) Math.abs(at + 1);
            }
        }
    }

    /** Returns thresholds of two digits: half from each class, and closer together in the tails. */
    private float[] quantiles(int feature) {
        List<Float> found = new ArrayList<>();
        for (boolean isDamage : new boolean[] {false, true}) {
            Percentile percentile = new Percentile();
            percentile.setData(rows.stream()
                    .filter(row -> row.isDamage() == isDamage)
                    .mapToDouble(row -> row.features()[feature])
                    .toArray());
            for (int bin = 1; bin <= BINS / 2; bin++) {
                double value = percentile.evaluate(50 - 50 * Math.cos(Math.PI * bin / (BINS / 2 + 1)));
                found.add(BigDecimal.valueOf(value).round(new MathContext(2)).floatValue());
            }
        }
        List<Float> sorted = found.stream().distinct().sorted().toList();
        float[] result = new float[sorted.size()];
        for (int i = 0; i < result.length; i++) {
            result[i] = sorted.get(i);
        }
        return result;
    }

    /** Returns how much each feature has lowered the loss, in all fits so far. */
    double[] gainByFeature() {
        return gainByFeature;
    }

    /** Fits to the rows of all folds but one. */
    TreeEnsemble fit(int treeCount, int leftOutFold) {
        Random random = new Random(1);
        int[] used = IntStream.range(0, rows.size())
                .filter(i -> rows.get(i).fold() != leftOutFold)
                .toArray();
        double[] scores = new double[rows.size()];
        List<Node> trees = new ArrayList<>();
        while (trees.size() < treeCount) {
            int[] features = IntStream.range(0, FEATURES.length)
                    .filter(feature -> random.nextDouble() < FEATURE_SHARE || feature == Feature.KIND.index())
                    .toArray();
            Node tree = grow(sample(used, scores, random), features, DEPTH, -Double.MAX_VALUE, Double.MAX_VALUE);
            trees.add(tree);
            for (int i : used) {
                Node node = tree;
                for (Node next = tree;
                        next != null;
                        next = node.next(rows.get(i).features())) {
                    node = next;
                }
                scores[i] += node.value();
            }
        }
        return new TreeEnsemble(trees);
    }

    /** Sets the derivatives of the loss, and returns the rows that the next tree is grown on. */
    private int[] sample(int[] used, double[] scores, Random random) {
        int[] taken = new int[used.length];
        int count = 0;
        for (int i : used) {
            Row row = rows.get(i);
            double probability = SIGMOID.value(scores[i]);
            double gradient = row.weight() * (probability - (row.isDamage() ? 1 : 0));
            double chance = Math.min(1, Math.abs(gradient) / SMALL_GRADIENT);
            if (random.nextDouble() < chance) {
                gradients[i] = gradient / chance;
                hessians[i] = row.weight() * probability * (1 - probability) / chance;
                taken[count++] = i;
            }
        }
        return Arrays.copyOf(taken, count);
    }

    private record Split(double gain, int feature, int bin, double middle) {}

    /** Grows a subtree whose values stay within bounds, which its ancestors set to keep the signs. */
    private Node grow(int[] members, int[] features, int depth, double least, double most) {
        double gradient = 0;
        double hessian = 0;
        for (int i : members) {
            gradient += gradients[i];
            hessian += hessians[i];
        }
        double value = step(gradient, hessian, least, most);
        double unsplitGain = gain(gradient, hessian, value);
        Split best = new Split(unsplitGain + 1, -1, 0, 0);
        for (int i = 0; depth > 0 && i < features.length; i++) {
            best = bestSplit(members, features[i], gradient, hessian, least, most, best);
        }
        double shrunk = Math.rint(100 * LEARNING_RATE * value) / 100;
        if (best.feature() < 0) {
            return Node.leaf(shrunk);
        }
        gainByFeature[best.feature()] += best.gain() - unsplitGain;
        byte[] column = bins[best.feature()];
        int bin = best.bin();
        int sign = FEATURES[best.feature()].sign();
        int[] below = Arrays.stream(members).filter(i -> column[i] <= bin).toArray();
        int[] above = Arrays.stream(members).filter(i -> column[i] > bin).toArray();
        double middle = best.middle();
        return new Node(
                shrunk,
                best.feature(),
                thresholds[best.feature()][bin],
                grow(below, features, depth - 1, sign < 0 ? middle : least, sign > 0 ? middle : most),
                grow(above, features, depth - 1, sign > 0 ? middle : least, sign < 0 ? middle : most));
    }

    private Split bestSplit(
            int[] members, int feature, double gradient, double hessian, double least, double most, Split rival) {
        double[] sums = new double[2 * (BINS + 1)];
        byte[] column = bins[feature];
        for (int i : members) {
            sums[2 * column[i]] += gradients[i];
            sums[2 * column[i] + 1] += hessians[i];
        }
        Split best = rival;
        double g = 0;
        double h = 0;
        for (int bin = 0; bin < thresholds[feature].length; bin++) {
            g += sums[2 * bin];
            h += sums[2 * bin + 1];
            double below = step(g, h, least, most);
            double above = step(gradient - g, hessian - h, least, most);
            double gain = gain(g, h, below) + gain(gradient - g, hessian - h, above);
            if (gain > best.gain() && FEATURES[feature].sign() * (above - below) >= 0) {
                best = new Split(gain, feature, bin, (below + above) / 2);
            }
        }
        return best;
    }

    private static double step(double gradient, double hessian, double least, double most) {
        return Math.max(least, Math.min(most, -gradient / (hessian + RIDGE)));
    }

    private static double gain(double gradient, double hessian, double step) {
        return -step * (gradient + step * (hessian + RIDGE) / 2);
    }
}
