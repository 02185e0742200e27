package io.github.gapmend.benchmark.fit;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.IntToDoubleFunction;

/** Puts intended silences into copies of clips, as editors, games and effects do. */
final class Edits {
    static final double LONGEST_PAUSE_SECONDS = 0.8;

    private final Random random;

    Edits(Random random) {
        this.random = random;
    }

    /** Sounds of one format, each followed by a pause, as a game writes them to its line. */
    Trial inARow(String kind, List<Clip> sounds, double longestPauseSeconds) {
        List<Clip> parts = new ArrayList<>();
        for (Clip sound : sounds) {
            parts.add(sound.excerpt(0, sound.frames() + sound.frames(random.nextDouble(0.02, longestPauseSeconds))));
        }
        String name = String.join("+", sounds.stream().map(Clip::name).toList());
        return Trial.undamaged(kind, Clip.join(name, parts.toArray(Clip[]::new)));
    }

    /** Two different clips, both cut short, with a pause between them. */
    Trial joined(Clip one, Clip other) {
        Clip first = one.excerpt(0, Math.min(one.frames(), one.frames(random.nextDouble(0.3, 3))));
        int start = random.nextInt(other.frames() / 2);
        Clip second = other.excerpt(start, Math.min(other.frames(), start + other.rateHz()));
        return inARow(Trial.JOINED, List.of(first, second), LONGEST_PAUSE_SECONDS);
    }

    /** The clip backwards, or an octave higher or lower. Each gives shapes of edge that the folder lacks. */
    Trial replayed(Clip clip) {
        Clip copy = clip.excerpt(0, Math.min(clip.frames(), clip.frames(20)));
        if (random.nextInt(3) > 0) {
            int rateHz = random.nextBoolean() ? 2 * clip.rateHz() : clip.rateHz() / 2;
            return Trial.undamaged(Trial.OTHER_SPEED, new Clip(clip.name(), rateHz, copy.samples()));
        }
        for (short[] x : copy.samples()) {
            short[] forwards = x.clone();
            for (int i = 0; i < x.length; i++) {
                x[i] = forwards[x.length - 1 - i];
            }
        }
        return Trial.undamaged(Trial.BACKWARDS, copy);
    }

    /** One sound again and again, as an alarm, a drum machine or footsteps. */
    Trial repeated(Clip sound) {
        Clip beat = sound.excerpt(0, sound.frames() + sound.frames(0.005 * Math.pow(120, random.nextDouble())));
        return Trial.undamaged("repeated", Clip.join(sound.name(), beat, beat, beat, sound));
    }

    /** A rhythmic gate, which closes for a third to two thirds of each eighth or sixteenth note. */
    Trial gated(Clip clip) {
        double exactFrames = clip.rateHz() * 15 / random.nextDouble(50, 150);
        // A round tempo puts the gate on the grid of packets, and a plug-in may put it on that of buffers.
        int unitFrames = new int[] {1, clip.frames(0.01), 128}[random.nextInt(3)];
        double stepFrames = unitFrames * Math.ceil(exactFrames / unitFrames);
        double openFrames = unitFrames * Math.rint(stepFrames * random.nextDouble(0.35, 0.67) / unitFrames);
        double firstFrame =
                random.nextBoolean() ? 0 : stepFrames * (int) (random.nextInt(clip.frames() / 2) / stepFrames);
        return shaped(Trial.GATED, clip, i -> i < firstFrame || i % stepFrames < openFrames ? 1 : 0);
    }

    /** Pauses with a fade of 2 to 30 ms at one end or at both. */
    Trial fadedPauses(Clip clip) {
        int periodFrames = clip.frames(random.nextDouble(1.2, 3));
        int soundFrames = periodFrames - clip.frames(0.01 * Math.pow(60, random.nextDouble()));
        double fadeFrames = clip.frames(0.002 * Math.pow(15, random.nextDouble()));
        int ends = random.nextInt(3);
        double in = ends == 0 ? 1e-9 : fadeFrames;
        double out = ends == 1 ? 1e-9 : fadeFrames;
        return shaped("faded pauses", clip, i -> {
            int at = i % periodFrames;
            return Math.max(0, Math.min(1, Math.min(at / in, (soundFrames - at) / out)));
        });
    }

    /** Passes the blocks that are above a threshold, and a few after them. */
    Trial noiseGated(Clip clip) {
        int blockFrames = clip.frames(0.01) << random.nextInt(2);
        double[] energy = clip.cumulativeEnergy();
        double threshold =
                energy[clip.frames()] / clip.frames() * blockFrames * Math.pow(10, random.nextDouble(-2.5, -1));
        int holdBlocks = random.nextInt(1, 8);
        double[] gains = new double[clip.frames() / blockFrames + 1];
        int hold = 0;
        for (int block = 0; block + 1 < gains.length; block++) {
            hold = energy[(block + 1) * blockFrames] - energy[block * blockFrames] > threshold ? holdBlocks : hold - 1;
            gains[block] = hold > 0 ? 1 : 0;
        }
        return shaped(Trial.NOISE_GATE, clip, i -> gains[i / blockFrames]);
    }

    private static Trial shaped(String kind, Clip clip, IntToDoubleFunction gain) {
        Clip shaped = clip.copy();
        for (short[] x : shaped.samples()) {
            for (int i = 0; i < x.length; i++) {
                x[i] = Clip.rounded(x[i] * gain.applyAsDouble(i));
            }
        }
        return Trial.undamaged(kind, shaped);
    }
}
