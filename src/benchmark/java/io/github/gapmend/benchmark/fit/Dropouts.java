package io.github.gapmend.benchmark.fit;

import io.github.gapmend.model.Channels;
import io.github.gapmend.model.Gap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;

/** Cuts dropouts into copies of a clip. */
final class Dropouts {
    /** A dropout is placed where the sound is within 30 dB of its loudest 10 ms. */
    private static final double AUDIBLE_POWER_RATIO = 1e-3;

    private static final double MARGIN_SECONDS = 0.3;
    private static final int MOST_GAPS = 4;

    private final Clip clip;
    private final Random random;
    private final double[] energy;
    private final int tickFrames;
    private final double audiblePower;

    Dropouts(Clip clip, Random random) {
        this.clip = clip;
        this.random = random;
        energy = clip.cumulativeEnergy();
        tickFrames = clip.frames(0.01);
        double loudest = 0;
        for (int i = 0; i + tickFrames < energy.length; i++) {
            loudest = Math.max(loudest, power(i, i + tickFrames));
        }
        audiblePower = loudest * AUDIBLE_POWER_RATIO;
    }

    /** Digital silence, with lengths spread evenly on a log scale. */
    Trial zeros(String kind, double shortestSeconds, double longestSeconds) {
        return zeros(kind, scattered(shortestSeconds, longestSeconds));
    }

    Trial dither() {
        return fill("dither", scattered(0.001, 0.3), (x, start) -> random.nextDouble(-1, 1) + random.nextDouble(-1, 1));
    }

    Trial held() {
        return fill("held value", scattered(0.0005, 0.3), (x, start) -> x[start - 1]);
    }

    /** Digital silence that was recorded again. */
    Trial underHiss() {
        Trial trial = zeros("under hiss", 0.012, 0.3);
        return new Trial(trial.kind(), trial.clip().withHiss(random), trial.lost(), trial.audible());
    }

    /** A part of every buffer, as when a driver or a CD ripper cannot keep up. */
    Trial everyBuffer() {
        int lostFrames = clip.frames(logUniform(0.006, 0.04));
        int periodFrames = (int) (lostFrames * logUniform(5, 30));
        List<Gap> lost = new ArrayList<>();
        int last = Math.min(clip.frames() - tickFrames, clip.frames(3)) - lostFrames;
        for (int start = clip.frames(0.1) + random.nextInt(periodFrames); start < last; start += periodFrames) {
            lost.add(new Gap(start, start + lostFrames, Channels.ALL));
        }
        return series("every buffer", lost);
    }

    /** About ten dropouts of up to 4 ms a second. */
    Trial crackle() {
        List<Gap> lost = new ArrayList<>();
        for (int start = clip.frames(0.1);
                start < clip.frames(Math.min(2, (double) clip.frames() / clip.rateHz()) - 0.1); ) {
            lost.add(new Gap(start, start + 4 + random.nextInt(clip.frames(0.004)), Channels.ALL));
            start += clip.frames(0.005 + 0.1 * random.nextExponential());
        }
        return zeros("crackle", lost);
    }

    /** Bursts of lost network packets or device buffers. */
    Trial packets() {
        int packetFrames = random.nextBoolean() ? clip.frames(0.01) << random.nextInt(2) : 256 << random.nextInt(3);
        double lossRate = logUniform(0.03, 0.7);
        List<Gap> lost = new ArrayList<>();
        int last = Math.min(clip.frames(), clip.frames(3)) - 2 * packetFrames;
        for (int start = 2 * packetFrames; start < last; start += packetFrames) {
            if (random.nextDouble() < lossRate) {
                int end = start + packetFrames;
                while (end < last && random.nextDouble() < 0.4 + lossRate / 2) {
                    end += packetFrames;
                }
                lost.add(new Gap(start, end, Channels.ALL));
                start = end;
            }
        }
        return series(Trial.PACKETS, lost);
    }

    private List<Gap> scattered(double shortestSeconds, double longestSeconds) {
        List<Gap> lost = new ArrayList<>();
        int margin = clip.frames(MARGIN_SECONDS);
        // A system often loses the same length each time.
        boolean areEqual = random.nextBoolean();
        double seconds = logUniform(shortestSeconds, longestSeconds);
        for (int attempt = 0; attempt < 100 && lost.size() < MOST_GAPS; attempt++) {
            int frames = Math.max(3, clip.frames(areEqual ? seconds : logUniform(shortestSeconds, longestSeconds)));
            int start = margin + random.nextInt(Math.max(1, clip.frames() - frames - 2 * margin));
            Gap gap = new Gap(start, start + frames, Channels.ALL);
            long apart = clip.frames(0.7);
            if (start + frames + margin <= clip.frames()
                    && isAudible(gap)
                    && lost.stream()
                            .allMatch(other ->
                                    Math.abs(other.startFrame() - start) > apart + Math.max(frames, other.frames()))) {
                lost.add(gap);
            }
        }
        return lost;
    }

    /** Whether the sound is there before, in and after a gap. Elsewhere nobody could tell that it is one. */
    private boolean isAudible(Gap gap) {
        int start = (int) gap.startFrame();
        int end = (int) gap.endFrame();
        double least = Math.min(power(start - tickFrames, start), power(end, end + tickFrames));
        return Math.min(least, power(start, end)) > audiblePower;
    }

    private double power(int from, int to) {
        return (energy[Math.min(to, clip.frames())] - energy[Math.max(0, from)]) / (to - from);
    }

    private double logUniform(double least, double most) {
        return least * Math.pow(most / least, random.nextDouble());
    }

    private interface Sample {
        double of(short[] x, int gapStart);
    }

    private Trial zeros(String kind, List<Gap> lost) {
        return fill(kind, lost, (x, start) -> 0);
    }

    /** In a series, the loud dropouts give away the soft ones, so all of them should be found. */
    private Trial series(String kind, List<Gap> lost) {
        Trial trial = zeros(kind, lost);
        return new Trial(kind, trial.clip(), lost, 3 * trial.audible().size() > lost.size() ? lost : trial.audible());
    }

    private Trial fill(String kind, List<Gap> lost, Sample sample) {
        Clip damaged = clip.copy();
        for (Gap gap : lost) {
            Arrays.stream(damaged.samples()).forEach(x -> {
                for (int i = (int) gap.startFrame(); i < gap.endFrame(); i++) {
                    x[i] = Clip.rounded(sample.of(x, (int) gap.startFrame()));
                }
            });
        }
        return new Trial(
                kind, damaged, lost, lost.stream().filter(this::isAudible).toList());
    }
}
