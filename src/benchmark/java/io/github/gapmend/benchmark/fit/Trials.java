package io.github.gapmend.benchmark.fit;

import io.github.gapmend.benchmark.fit.AudioTools.Codec;
import io.github.gapmend.testing.IntendedSilence;
import io.github.gapmend.testing.Sounds;
import io.github.gapmend.testing.Synthesis;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Consumer;

/** Makes both classes of trial from the undamaged clips of one folder. */
final class Trials {
    private static final double EXCERPT_SECONDS = 7;
    /** Each folder gives this many excerpts for each kind of damage, so that a large folder counts no more. */
    private static final int EXCERPTS = 60;
    /** Codecs are slow, so only so many excerpts go through each. */
    private static final int CODED_EXCERPTS = 20;

    private static final int ROUNDS_OF_ROWS = 12;
    private static final int ROUNDS_UNDER_HISS = 2;
    /** Trimmed words with pauses this short are the rows that look most like dropouts, so there are more of them. */
    private static final double QUICK_PAUSE_SECONDS = 0.12;

    private static final int QUICK_ROUNDS = 3;
    private static final int SOUNDS_IN_A_ROW = 8;
    private static final int SYNTHETIC_SEEDS = 24;
    /** The tests use the seeds below this. */
    private static final int FIRST_SYNTHETIC_SEED = 100;

    private final AudioTools tools;
    private final Consumer<Trial> consumer;

    Trials(AudioTools tools, Consumer<Trial> consumer) {
        this.tools = tools;
        this.consumer = consumer;
    }

    void make(List<Clip> clips, long seed) throws IOException {
        clips.forEach(clip -> consumer.accept(Trial.undamaged(Trial.ALONE, clip)));
        makeRows(clips.stream().filter(clip -> clip.frames() < clip.frames(3)).toList(), new Random(seed));
        List<Clip> excerpts = excerpts(clips, new Random(seed + 1));
        Random random = new Random(seed + 2);
        Edits edits = new Edits(random);
        clips.forEach(clip -> consumer.accept(edits.replayed(clip)));
        for (List<Clip> group : byFormat(excerpts)) {
            for (int i = 1; i < group.size(); i++) {
                if (!group.get(i).name().equals(group.get(i - 1).name())) {
                    consumer.accept(edits.joined(group.get(i - 1), group.get(i)));
                }
            }
        }
        for (Clip clip : excerpts) {
            Dropouts dropouts = new Dropouts(clip, random);
            damaged(dropouts.zeros("zeros to 60 ms", 0.0003, 0.06));
            damaged(dropouts.zeros(Trial.LONG_ZEROS, 0.06, 0.3));
            damaged(dropouts.zeros(Trial.LONGEST_ZEROS, 0.3, 1));
            damaged(random.nextBoolean() ? dropouts.dither() : dropouts.held());
            damaged(random.nextBoolean() ? dropouts.everyBuffer() : dropouts.packets());
            damaged(random.nextBoolean() ? dropouts.crackle() : dropouts.underHiss());
            if (random.nextInt(3) == 0) {
                damaged(dropouts.zeros("zeros", 0.002, 0.3).inEightBits());
                consumer.accept(Trial.undamaged(Trial.ALONE, clip).inEightBits());
            }
            consumer.accept(
                    switch (random.nextInt(4)) {
                        case 0 -> edits.gated(clip);
                        case 1 -> edits.noiseGated(clip);
                        case 2 -> edits.fadedPauses(clip);
                        default ->
                            Trial.undamaged(
                                    "once 8 bits",
                                    clip.excerpt(0, clip.frames(0.7)).inEightBits());
                    });
        }
        makeCoded(excerpts.subList(0, Math.min(CODED_EXCERPTS, excerpts.size())), new Random(seed + 3));
    }

    /** Chip tunes, beeps, Morse and other synthesised audio, of which a folder of recordings may have none. */
    void makeSynthetic(IntendedSilence kind) {
        for (int seed = FIRST_SYNTHETIC_SEED; seed < FIRST_SYNTHETIC_SEED + SYNTHETIC_SEEDS; seed++) {
            Clip clip = Clip.of(kind + " " + seed, Synthesis.RATE_HZ, kind.synthesise(seed));
            consumer.accept(Trial.undamaged(Trial.SYNTHETIC, clip));
            if (seed % 2 == 0) {
                consumer.accept(Trial.undamaged(Trial.SYNTHETIC, clip.withHiss(new Random(seed))));
            }
        }
    }

    /** The sounds that those are made of. Without dropouts in them, their timbre would count as a sign of intent. */
    void makeSyntheticDamage() throws IOException {
        List<Clip> clips = new ArrayList<>();
        for (int seed = FIRST_SYNTHETIC_SEED; seed < FIRST_SYNTHETIC_SEED + SYNTHETIC_SEEDS; seed++) {
            clips.add(Clip.of("music " + seed, Synthesis.RATE_HZ, Synthesis.music(seed, 3 + seed % 5)));
            if (seed % 4 == 0) {
                clips.add(Clip.of("speech " + seed, Synthesis.RATE_HZ, Synthesis.speech(new Random(seed), 10, 0.002)));
                clips.add(Clip.of(
                        "tone " + seed,
                        Synthesis.RATE_HZ,
                        Sounds.sine(9 * seed, 0.3, Synthesis.RATE_HZ, Synthesis.frames(5))));
            }
        }
        make(clips, FIRST_SYNTHETIC_SEED);
    }

    private void damaged(Trial trial) {
        if (!trial.audible().isEmpty()) {
            consumer.accept(trial);
        }
    }

    private static List<Clip> excerpts(List<Clip> clips, Random random) {
        List<Clip> longer = new ArrayList<>(clips);
        longer.removeIf(clip -> clip.frames() < clip.rateHz());
        Collections.shuffle(longer, random);
        List<Clip> excerpts = new ArrayList<>();
        for (int i = 0; i < Math.min(EXCERPTS, 3 * longer.size()); i++) {
            Clip clip = longer.get(i % longer.size());
            int frames = Math.min(clip.frames(), clip.frames(EXCERPT_SECONDS));
            int start = random.nextInt(clip.frames() - frames + 1);
            excerpts.add(clip.excerpt(start, start + frames));
        }
        return excerpts;
    }

    private void makeRows(List<Clip> sounds, Random random) throws IOException {
        Edits edits = new Edits(random);
        for (List<Clip> group : byFormat(sounds)) {
            List<Trial> repeated = group.stream().map(edits::repeated).toList();
            repeated.forEach(consumer);
            if (group.size() >= SOUNDS_IN_A_ROW && group.get(0).channels() <= 2) {
                List<Clip> some = repeated.stream()
                        .limit(2 * CODED_EXCERPTS)
                        .map(Trial::clip)
                        .toList();
                tools.throughCodec(random.nextBoolean() ? Codec.VORBIS : Codec.MP3, some)
                        .forEach(clip -> consumer.accept(Trial.undamaged("repeated and coded", clip)));
            }
            for (int round = 0; round < ROUNDS_OF_ROWS; round++) {
                Collections.shuffle(group, random);
                for (int at = 0; at + 3 < group.size(); at += SOUNDS_IN_A_ROW) {
                    int end = Math.min(group.size(), at + SOUNDS_IN_A_ROW);
                    Trial row = edits.inARow(Trial.IN_A_ROW, group.subList(at, end), Edits.LONGEST_PAUSE_SECONDS);
                    consumer.accept(row);
                    if (round < QUICK_ROUNDS) {
                        consumer.accept(
                                edits.inARow(Trial.IN_A_QUICK_ROW, group.subList(at, end), QUICK_PAUSE_SECONDS));
                    }
                    if (round < ROUNDS_UNDER_HISS) {
                        consumer.accept(
                                Trial.undamaged("rows under hiss", row.clip().withHiss(new Random(at + round))));
                    }
                }
            }
        }
    }

    /** Between its dropouts, a coded excerpt also shows what the codec makes of undamaged audio. */
    private void makeCoded(List<Clip> excerpts, Random random) throws IOException {
        for (List<Clip> group : byFormat(excerpts)) {
            for (Codec codec : Codec.values()) {
                List<Trial> cut = group.stream()
                        .map(clip -> new Dropouts(clip, random).zeros(Trial.THROUGH + codec, 0.015, 0.3))
                        .filter(trial -> !trial.audible().isEmpty())
                        .toList();
                if (cut.isEmpty() || group.get(0).channels() > 2) {
                    continue;
                }
                List<Clip> coded =
                        tools.throughCodec(codec, cut.stream().map(Trial::clip).toList());
                for (int i = 0; i < cut.size(); i++) {
                    consumer.accept(new Trial(
                            cut.get(i).kind(),
                            coded.get(i),
                            cut.get(i).lost(),
                            cut.get(i).audible()));
                }
            }
        }
    }

    private static List<List<Clip>> byFormat(List<Clip> clips) {
        Map<List<Integer>, List<Clip>> groups = new LinkedHashMap<>();
        for (Clip clip : clips) {
            groups.computeIfAbsent(List.of(clip.rateHz(), clip.channels()), format -> new ArrayList<>())
                    .add(clip);
        }
        return List.copyOf(groups.values());
    }
}
