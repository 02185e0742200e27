package io.github.gapmend.detect.dropout.silence;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/**
 * The fitted score of one {@link Stage}, with its thresholds at the default sensitivity.
 *
 * @param damageScore a run that scores this or more is filled
 * @param intentScore a run that scores less is not waited for
 */
public record DropoutModel(TreeEnsemble trees, double damageScore, double intentScore) {
    /** Returns the name of a stage's resource, beside this class. */
    public static String fileName(Stage stage) {
        return stage.name().toLowerCase(Locale.ROOT).replace('_', '-') + ".trees";
    }

    /** Returns the model that ships with Gapmend. */
    static DropoutModel load(Stage stage) {
        try (InputStream in = DropoutModel.class.getResourceAsStream(fileName(stage))) {
            if (in == null) {
                throw new IllegalStateException("the jar lacks its resource " + fileName(stage));
            }
            return parse(new String(in.readAllBytes(), StandardCharsets.US_ASCII));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /**
     * Reads the two thresholds, and then the trees. A node is its value in hundredths, and unless it is a leaf also a
     * feature's name, a threshold and the two branches.
     */
    public static DropoutModel parse(String text) {
        ArrayDeque<String> words =
                new ArrayDeque<>(Arrays.asList(text.replace('\n', ' ').trim().split(" ")));
        double damageScore = Double.parseDouble(words.remove());
        double intentScore = Double.parseDouble(words.remove());
        List<TreeEnsemble.Node> trees = new ArrayList<>();
        while (!words.isEmpty()) {
            trees.add(parseNode(words));
        }
        return new DropoutModel(new TreeEnsemble(trees), damageScore, intentScore);
    }

    private static TreeEnsemble.Node parseNode(ArrayDeque<String> words) {
        double value = Integer.parseInt(words.remove().trim()) / 100.0;
        if (words.isEmpty() || words.element().charAt(0) < 'A') {
            return TreeEnsemble.Node.leaf(value);
        }
        int feature = Feature.valueOf(words.remove()).index();
        float threshold = Float.parseFloat(words.remove());
        return new TreeEnsemble.Node(value, feature, threshold, parseNode(words), parseNode(words));
    }
}
