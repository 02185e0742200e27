package io.github.gapmend.benchmark.fit;

import io.github.gapmend.benchmark.fit.Observation.Example;
import io.github.gapmend.detect.dropout.silence.DropoutModel;
import io.github.gapmend.detect.dropout.silence.Feature;
import io.github.gapmend.detect.dropout.silence.FittedClassifier;
import io.github.gapmend.detect.dropout.silence.Stage;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.apache.commons.math3.stat.StatUtils;

/** Sets the thresholds of every stage from folders that its trees did not see, and states what they find and harm. */
final class CrossValidation {
    private static final int FOLDS = 4;

    /** A stage fills at the lowest score that harms at most these shares of the files and of the rows. */
    private static final double HARMED_ALONE = 0.001;

    private static final double HARMED_IN_A_ROW = 0.008;

    /** So that clean audio seldom waits, an early stage may give up on this percentage of the dropouts. */
    private static final double GIVEN_UP_PERCENT = 0.3;

    /** Covers the rounding of the written values. */
    private static final double MARGIN = 0.05;

    /** Odds of 7 to 1, in case the folders hold no run that is hard to tell. */
    private static final double LOWEST_DAMAGE_SCORE = 2;

    private static final double NEVER = -100;
    private static final double[] SENSITIVITIES = {0, 0.25, 0.5, 0.75, 1};
    private static final int LISTED_FILES = 10;

    private final List<Observation> observations;
    private final Map<Stage, StageFit> fits = new EnumMap<>(Stage.class);
    private final Map<Stage, Double> damageScores = new EnumMap<>(Stage.class);
    private final Map<Stage, Double> intentScores = new EnumMap<>(Stage.class);

    CrossValidation(List<Observation> observations) {
        this.observations = observations;
        Map<String, Integer> foldByFolder = new HashMap<>();
        observations.forEach(one -> foldByFolder.putIfAbsent(one.folder(), foldByFolder.size() % FOLDS));
        fits.putAll(Arrays.stream(Stage.values())
                .parallel()
                .collect(Collectors.toMap(stage -> stage, stage -> new StageFit(stage, observations, foldByFolder))));
        for (Stage stage : List.of(Stage.CONTEXT, Stage.BOTH_EDGES, Stage.FIRST_EDGE)) {
            damageScores.put(stage, damageScore(stage));
            intentScores.put(stage, stage == Stage.CONTEXT ? NEVER : intentScore(stage));
        }
    }

    private double damageScore(Stage stage) {
        double leftOut = Math.max(
                scoreThatHarms(stage, Trial.ALONE, HARMED_ALONE),
                scoreThatHarms(stage, Trial.IN_A_ROW, HARMED_IN_A_ROW));
        return Math.max(leftOut, LOWEST_DAMAGE_SCORE);
    }

    private double scoreThatHarms(Stage stage, String kind, double share) {
        double[] scores = observations.stream()
                .filter(one -> one.kind().equals(kind))
                .mapToDouble(one -> highestIntended(one, stage))
                .sorted()
                .toArray();
        return scores.length == 0 ? 0 : scores[scores.length - 1 - (int) (share * scores.length)] + MARGIN;
    }

    private double intentScore(Stage stage) {
        double[] found = observations.stream()
                .flatMap(observation -> observation.examples().stream())
                .filter(example ->
                        example.isDamage() && fits.get(Stage.CONTEXT).score(example) >= damageScores.get(Stage.CONTEXT))
                .mapToDouble(fits.get(stage)::score)
                .filter(Double::isFinite)
                .toArray();
        return StatUtils.percentile(found, GIVEN_UP_PERCENT);
    }

    private double highestIntended(Observation observation, Stage stage) {
        return observation.examples().stream()
                .filter(example -> !example.isDamage() && mayFill(example, stage))
                .mapToDouble(fits.get(stage)::score)
                .max()
                .orElse(NEVER);
    }

    private static boolean mayFill(Example example, Stage stage) {
        return example.features().containsKey(stage)
                && FittedClassifier.mayFill(stage, example.features().get(stage));
    }

    private boolean isFilled(Example example, double bias) {
        for (Stage stage : Stage.values()) {
            if (fits.get(stage).score(example) + bias < intentScores.get(stage)) {
                return false;
            }
        }
        return fits.get(Stage.CONTEXT).score(example) + bias >= damageScores.get(Stage.CONTEXT);
    }

    void print(PrintStream out) {
        out.println("On folders that were left out, at sensitivities " + Arrays.toString(SENSITIVITIES));
        observations.stream()
                .collect(Collectors.groupingBy(Observation::kind, TreeMap::new, Collectors.toList()))
                .forEach((kind, members) -> printRow(out, kind, members));
        out.printf(
                Locale.ROOT, "%nUndamaged files nearest to the threshold of %.2f%n", damageScores.get(Stage.CONTEXT));
        observations.stream()
                .filter(one -> one.kind().equals(Trial.ALONE))
                .sorted(Comparator.comparingDouble(one -> -highestIntended(one, Stage.CONTEXT)))
                .limit(LISTED_FILES)
                .forEach(one -> out.printf(
                        Locale.ROOT, "%6.2f %s/%s%n", highestIntended(one, Stage.CONTEXT), one.folder(), one.name()));
        out.printf("%nEach feature's share of the fit%n");
        double[] gains = fits.get(Stage.CONTEXT).gainByFeature();
        for (Feature feature : Feature.values()) {
            out.printf(Locale.ROOT, "%5.1f%% %s%n", 100 * gains[feature.index()] / StatUtils.sum(gains), feature);
        }
    }

    /** Prints the share of the dropouts found or, for trials that have none, the share of the trials harmed. */
    private void printRow(PrintStream out, String kind, List<Observation> members) {
        int dropouts = members.stream().mapToInt(Observation::dropouts).sum();
        int total = dropouts > 0 ? dropouts : members.size();
        out.printf(Locale.ROOT, "%-20s %-6s of %5d", kind, dropouts > 0 ? "found" : "harmed", total);
        for (double sensitivity : SENSITIVITIES) {
            long count = 0;
            for (Observation one : members) {
                count += filled(one, FittedClassifier.bias(sensitivity));
            }
            out.printf(Locale.ROOT, " %6.1f%%", 100.0 * count / total);
        }
        out.println();
    }

    /** Returns how many dropouts of a trial are filled or, if it has none, 1 if anything is. */
    private long filled(Observation trial, double bias) {
        double firstSeconds = trial.examples().stream()
                .filter(example -> isFilled(example, bias))
                .mapToDouble(Example::seconds)
                .min()
                .orElse(Double.MAX_VALUE);
        return trial.examples().stream()
                .filter(example -> example.isDamage() == (trial.dropouts() > 0))
                .filter(example -> isFilled(
                        example,
                        bias + (example.seconds() > firstSeconds ? FittedClassifier.AFTER_DAMAGE_LOG_ODDS : 0)))
                .map(Example::dropout)
                .distinct()
                .count();
    }

    void write(Path folder) throws IOException {
        for (Stage stage : fits.keySet()) {
            String thresholds =
                    String.format(Locale.ROOT, "%.2f %.2f\n", damageScores.get(stage), intentScores.get(stage));
            Files.writeString(
                    folder.resolve(DropoutModel.fileName(stage)),
                    thresholds + fits.get(stage).toText());
        }
    }
}
