package io.github.gapmend.benchmark.fit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.gapmend.benchmark.fit.GradientBoosting.Row;
import io.github.gapmend.detect.dropout.silence.Feature;
import io.github.gapmend.detect.dropout.silence.FeatureVector;
import io.github.gapmend.detect.dropout.silence.TreeEnsemble;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class GradientBoostingTest {
    private static final int TREES = 80;
    private static final int NO_FOLD = -1;

    @Test
    void score_approachesTheTrueLogOdds() {
        TreeEnsemble trees = new GradientBoosting(rows(1, 0)).fit(TREES, NO_FOLD);

        for (double loudness : new double[] {-1.5, 0, 1.5}) {
            assertEquals(loudness, trees.score(features(loudness)), 0.3);
        }
    }

    @Test
    void score_neverMovesAgainstAFeaturesSign() {
        TreeEnsemble trees = new GradientBoosting(rows(-1, 0)).fit(TREES, NO_FOLD);

        assertTrue(trees.score(features(2)) >= trees.score(features(-2)));
    }

    @Test
    void leftOutFold_hasNoInfluence() {
        List<Row> rows = rows(1, 0);
        rows.addAll(rows(-1, 1));

        assertEquals(1.5, new GradientBoosting(rows).fit(TREES, 1).score(features(1.5)), 0.3);
    }

    /** Returns examples whose log odds of damage are a multiple of their loudness. */
    private static List<Row> rows(double slope, int fold) {
        Random random = new Random(1);
        List<Row> rows = new ArrayList<>();
        for (int i = 0; i < 20_000; i++) {
            double loudness = random.nextDouble(-3, 3);
            boolean isDamage = random.nextDouble() < 1 / (1 + Math.exp(-slope * loudness));
            rows.add(new Row(features(loudness), isDamage, 1, fold));
        }
        return rows;
    }

    private static float[] features(double loudness) {
        FeatureVector features = new FeatureVector();
        features.set(Feature.LOUDNESS, loudness);
        return features.values;
    }
}
