package io.github.gapmend.players;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.gapmend.testing.Pcm16;
import io.github.gapmend.testing.SimulatedCard;
import io.github.gapmend.testing.Sounds;
import io.github.gapmend.testing.Tune;
import java.io.IOException;
import java.io.Reader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.Stream;
import javax.sound.sampled.AudioFileFormat;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Unmodified players run with and without the built jar, and a simulated card keeps what they play. */
class PlayersIT {
    // A lossy decoder delays the audio, and smears each edge of a dropout, by up to a block of this size.
    private static final int CODEC_BLOCK_FRAMES = 2304;

    private static final Map<Path, Future<Jvm>> RUNS = new HashMap<>();
    // BasicPlayer spends most of its time asleep.
    private static final ExecutorService JVMS = Executors.newFixedThreadPool(4);

    @TempDir
    static Path folder;

    enum Player {
        BASIC_PLAYER(
                BasicPlayerHost.class,
                "wav aiff au mp3 ogg flac",
                "basicplayer slf4j-api tritonus-share jlayer jorbis jflac vorbisspi mp3spi"),
        MINIM(MinimHost.class, "wav aiff au mp3", "minim tritonus-share jlayer mp3spi"),
        JLAYER(JLayerHost.class, "mp3", "jlayer");

        final Class<?> host;
        final String types;
        final String jars;

        Player(Class<?> host, String types, String jars) {
            this.host = host;
            this.types = types;
            this.jars = jars;
        }
    }

    enum Place {
        ABSENT,
        FIRST,
        LAST,
        MODULE_PATH
    }

    @BeforeAll
    static void startEveryPlayer() throws IOException {
        writeFiles();
        Path card = SimulatedCard.installIn(folder.resolve("card"));
        for (Player player : Player.values()) {
            for (Place place : Place.values()) {
                RUNS.put(folderOf(player, place), JVMS.submit(() -> Jvm.run(folder, arguments(player, place, card))));
            }
        }
    }

    @AfterAll
    static void endEveryPlayer() {
        JVMS.shutdownNow();
    }

    private static void writeFiles() throws IOException {
        for (String name : List.of("clean", "damaged")) {
            byte[] audio = name.equals("clean") ? Tune.clean() : Tune.damaged();
            Tune.write(audio, AudioFileFormat.Type.WAVE, folder.resolve(name + ".wav"));
            Tune.write(audio, AudioFileFormat.Type.AIFF, folder.resolve(name + ".aiff"));
            Tune.write(audio, AudioFileFormat.Type.AU, folder.resolve(name + ".au"));
            for (String type : List.of(".mp3", ".ogg", ".flac")) {
                Files.copy(Path.of(Jvm.TEST_CLASSES, "players", name + type), folder.resolve(name + type));
            }
        }
    }

    static Stream<Arguments> setups() {
        return Arrays.stream(Player.values())
                .flatMap(player -> Stream.of(Place.FIRST, Place.LAST, Place.MODULE_PATH)
                        .map(place -> Arguments.of(player, place)));
    }

    static Stream<Arguments> cells() {
        return setups().map(Arguments::get)
                .flatMap(setup -> Arrays.stream(((Player) setup[0]).types.split(" "))
                        .map(type -> Arguments.of(setup[0], setup[1], type)));
    }

    @ParameterizedTest
    @MethodSource("cells")
    void undamagedFile_playsBitForBit(Player player, Place place, String type) throws Exception {
        byte[] without = played(player, Place.ABSENT, "clean." + type);

        assertTrue(without.length > 0.95 * Tune.FRAMES * Tune.FRAME_BYTES, "played only " + without.length);
        assertArrayEquals(without, played(player, place, "clean." + type));
    }

    @ParameterizedTest
    @MethodSource("cells")
    void dropout_isFilledAndAllElseIsKept(Player player, Place place, String type) throws Exception {
        double[][] truth = Pcm16.decode(played(player, Place.ABSENT, "clean." + type), 2);
        double[][] without = Pcm16.decode(played(player, Place.ABSENT, "damaged." + type), 2);
        double[][] with = Pcm16.decode(played(player, place, "damaged." + type), 2);
        boolean lossy = type.equals("mp3") || type.equals("ogg");
        int start = lossy ? quietestStretch(without[0]) : Tune.GAP_START;
        int end = start + Tune.GAP_END - Tune.GAP_START;
        int margin = lossy ? CODEC_BLOCK_FRAMES : 0;

        assertEquals(without[0].length, with[0].length);
        for (int channel = 0; channel < 2; channel++) {
            assertEquals(0, Sounds.sdrDb(truth[channel], without[channel], start, end), 1);
            double sdrDb = Sounds.sdrDb(truth[channel], with[channel], start, end);
            assertTrue(sdrDb > 10, "the gap scores " + sdrDb + " dB");
            assertArrayEquals(
                    Sounds.cut(without[channel], start - margin, end + margin),
                    Sounds.cut(with[channel], start - margin, end + margin));
        }
    }

    @ParameterizedTest
    @MethodSource("cells")
    void seek_landsWhereItDoesWithoutTheJar(Player player, Place place, String type) throws Exception {
        byte[] without = played(player, Place.ABSENT, "clean." + type + ".afterSeek");

        // jFLAC refuses to skip, with the jar or without it.
        assertEquals(type.equals("flac"), without.length == 0, "played " + without.length);
        assertArrayEquals(without, played(player, place, "clean." + type + ".afterSeek"));
    }

    @ParameterizedTest
    @MethodSource("setups")
    void tagsDurationAndPosition_areAsWithoutTheJar(Player player, Place place) throws Exception {
        Properties without = facts(player, Place.ABSENT);
        Properties with = facts(player, place);

        assertEquals(without.keySet(), with.keySet());
        for (String name : without.stringPropertyNames()) {
            if (name.contains("~")) {
                double expected = Double.parseDouble(without.getProperty(name));
                assertEquals(expected, Double.parseDouble(with.getProperty(name)), 5, name);
            } else {
                assertEquals(without.getProperty(name), with.getProperty(name), name);
            }
        }
    }

    @ParameterizedTest
    @MethodSource("setups")
    void plugin_printsNothing(Player player, Place place) throws Exception {
        assertEquals(run(player, Place.ABSENT).succeeded(), run(player, place));
    }

    @ParameterizedTest
    @EnumSource(names = {"FIRST", "LAST", "MODULE_PATH"})
    void equaliser_actsAsWithoutTheJar(Place place) throws Exception {
        double flat = lateLevel(played(Player.BASIC_PLAYER, Place.ABSENT, "clean.mp3"));
        double without = lateLevel(played(Player.BASIC_PLAYER, Place.ABSENT, "clean.mp3.equalised"));

        assertTrue(without < 0.7 * flat, "the equaliser took " + flat + " to " + without);
        assertEquals(without, lateLevel(played(Player.BASIC_PLAYER, place, "clean.mp3.equalised")));
    }

    private static double lateLevel(byte[] audio) {
        return Sounds.rms(Pcm16.decode(audio, 2)[0], Tune.FRAMES / 2, Tune.FRAMES * 3 / 4);
    }

    private static int quietestStretch(double[] x) {
        int frames = Tune.GAP_END - Tune.GAP_START;
        int best = Tune.GAP_START;
        for (int start = best - CODEC_BLOCK_FRAMES; start < Tune.GAP_START + 2 * CODEC_BLOCK_FRAMES; start += 8) {
            best = Sounds.rms(x, start, start + frames) < Sounds.rms(x, best, best + frames) ? start : best;
        }
        return best;
    }

    private static byte[] played(Player player, Place place, String name) throws Exception {
        return Files.readAllBytes(results(player, place).resolve(name + ".raw"));
    }

    private static Properties facts(Player player, Place place) throws Exception {
        Properties facts = new Properties();
        try (Reader in = Files.newBufferedReader(results(player, place).resolve("facts"))) {
            facts.load(in);
        }
        return facts;
    }

    /** Returns the folder that holds what a player played. */
    private static Path results(Player player, Place place) throws Exception {
        run(player, place).succeeded();
        return folderOf(player, place);
    }

    private static Jvm run(Player player, Place place) throws Exception {
        return RUNS.get(folderOf(player, place)).get();
    }

    private static Path folderOf(Player player, Place place) {
        return folder.resolve(player + "-" + place);
    }

    private static List<String> arguments(Player player, Place place, Path card) {
        String libraries = Jvm.jars(player.jars.split(" "));
        String jars = switch (place) {
            case ABSENT, MODULE_PATH -> libraries;
            case FIRST -> Jvm.path(Jvm.SHADED_JAR, libraries);
            case LAST -> Jvm.path(libraries, Jvm.SHADED_JAR);
        };
        List<String> arguments = new ArrayList<>();
        if (place == Place.MODULE_PATH) {
            arguments.addAll(List.of("-p", Jvm.SHADED_JAR, "-Djavax.sound.sampled.SourceDataLine=#Gapmend"));
        }
        // The card leads the classpath, so that like the JDK's own it is asked after every jar.
        arguments.addAll(List.of("-cp", Jvm.path(card.toString(), Jvm.TEST_CLASSES, jars), player.host.getName()));
        arguments.add(folderOf(player, place).toString());
        for (String type : player.types.split(" ", -1)) {
            arguments.add(folder.resolve("clean." + type).toString());
            arguments.add(folder.resolve("damaged." + type).toString());
        }
        return arguments;
    }
}
