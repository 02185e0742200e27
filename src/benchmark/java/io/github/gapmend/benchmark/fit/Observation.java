package io.github.gapmend.benchmark.fit;

import io.github.gapmend.detect.dropout.DropoutDetector;
import io.github.gapmend.detect.dropout.run.Run;
import io.github.gapmend.detect.dropout.silence.Reason;
import io.github.gapmend.detect.dropout.silence.Stage;
import io.github.gapmend.detect.dropout.silence.Verdict;
import io.github.gapmend.model.Gap;
import io.github.gapmend.pcm.SampleFormat;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * The features that the detector measured in one trial.
 *
 * @param dropouts how many should be found
 */
record Observation(String folder, String kind, String name, int dropouts, List<Example> examples)
        implements Serializable {
    private static final int BLOCK_FRAMES = 1024;

    /**
     * One run, with its features at each stage that it reached.
     *
     * @param dropout the index of the dropout that it covers, or -1 if it is none
     */
    record Example(double seconds, int dropout, Map<Stage, float[]> features) implements Serializable {
        boolean isDamage() {
            return dropout >= 0;
        }
    }

    /** Runs the detector with a classifier that stays in doubt, so that each run passes through all stages. */
    static Observation of(String folder, Trial trial) {
        Clip clip = trial.clip();
        Map<Run, Map<Stage, float[]>> features = new LinkedHashMap<>();
        Map<Run, Long> ends = new LinkedHashMap<>();
        DropoutDetector detector = new DropoutDetector(
                new SampleFormat(clip.rateHz(), clip.channels(), trial.step(), 0),
                (stage, run, vector) -> {
                    Run key = new Run(run.channel(), run.kind(), run.start(), 0, 0, 0);
                    features.computeIfAbsent(key, unused -> new EnumMap<>(Stage.class))
                            .put(stage, vector.values);
                    ends.put(key, run.end());
                    return new Verdict(false, false, Reason.FAINT);
                },
                (gap, evidence) -> {});
        feed(detector, clip);
        List<Example> examples = new ArrayList<>();
        features.forEach((run, byStage) -> {
            long end = ends.get(run);
            int dropout = trial.audible().size() - 1;
            while (dropout >= 0 && !covers(run, end, trial.audible().get(dropout), clip)) {
                dropout--;
            }
            long margin = clip.frames(0.005);
            if (dropout >= 0
                    || trial.lost().stream()
                            .noneMatch(
                                    gap -> gap.startFrame() < end + margin && run.start() < gap.endFrame() + margin)) {
                examples.add(new Example((double) run.start() / clip.rateHz(), dropout, byStage));
            }
        });
        return new Observation(
                folder, trial.kind(), clip.name(), trial.audible().size(), examples);
    }

    /** Whether a run is most of a dropout and not much more. The flat core of a smeared dropout does not count. */
    private static boolean covers(Run run, long end, Gap gap, Clip clip) {
        long shared = Math.min(end, gap.endFrame()) - Math.max(run.start(), gap.startFrame());
        long missed = run.kind() == Run.Kind.DIP ? gap.frames() / 2 : clip.frames(0.001);
        return gap.frames() - shared <= Math.min(missed, gap.frames() / 2)
                && end - run.start() < 2 * gap.frames() + clip.frames(0.002);
    }

    private static void feed(DropoutDetector detector, Clip clip) {
        double[][] block = new double[clip.channels()][BLOCK_FRAMES];
        for (int from = 0; from < clip.frames(); from += BLOCK_FRAMES) {
            int frames = Math.min(BLOCK_FRAMES, clip.frames() - from);
            for (int channel = 0; channel < block.length; channel++) {
                short[] samples = clip.samples()[channel];
                for (int i = 0; i < frames; i++) {
                    block[channel][i] = samples[from + i] * 0x1p-15;
                }
            }
            detector.accept(block, frames);
        }
        detector.finish();
    }
}
