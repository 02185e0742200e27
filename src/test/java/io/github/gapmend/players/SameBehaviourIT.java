package io.github.gapmend.players;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeFalse;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.github.gapmend.testing.SimulatedCard;
import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** On undamaged audio, {@link Scenarios} give the same results with and without the jar, on each installed JDK. */
class SameBehaviourIT {
    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(ints = {17, 25})
    void streams_answerAsWithoutTheJar(int release) throws Exception {
        String decoder = Jvm.jars("tritonus-share", "jlayer", "mp3spi");
        Map<Object, Object> without = run(release, StreamScenarios.class, decoder, Map.of());

        assertResults(without, """
                readIntoAnArrayOfTheExactSize=true
                oddCalls=[0, 0, 4, bounds, bounds, IOException, 0, 352788, 8, 8, 0, -1, 0]
                callsAfterClose=[IOException, IOException, IOException, 4, 4, 352392]
                readAfterCloseJustBeforeTheEnd=[0, IOException]
                randomCalls=#
                openOnAnInterruptedThread=[352800, true, []]
                packetThroughAPipeOnOneThread=true
                streamedWavReadAsAvailable=88200
                streamedWavReadIn64Kilobytes=[65536, 22664, 0]
                mutedMicrophone=[320, true]
                refilledBuffer=[16000, true]
                growingFileReadToItsEnd=true
                growingFileThatEndsInsideAFrame=true
                playlistThatHoldsItsClosedTracks=60
                castToTheMp3Decoder=[#, 9001, #, #]
                listsOfEncodingsAndFormats=[[*PCM_FLOAT*]]
                connectionsToAnUnsupportedUrl=#
                connectionsToAWavUrl=#
                """);
        assertEquals(without, run(release, StreamScenarios.class, Jvm.path(decoder, Jvm.SHADED_JAR), Map.of()));
    }

    @ParameterizedTest
    @ValueSource(ints = {17, 25})
    void mixersAndLines_answerAsWithoutTheJar(int release) throws Exception {
        String card = SimulatedCard.installIn(folder.resolve("card")).toString();
        Map<Object, Object> without = run(release, MixerScenarios.class, card, Map.of());

        assertResults(without, """
                defaultMicrophone=USB microphone
                defaultMixer=Simulated card
                countsOfLineInfos=[#, #]
                muteAfterAWrite=true
                gainAfterAWrite=true
                stopThenClose=151800
                flushThenClose=151800
                closeWithoutADrain=151800
                closeOfTheMixer=151800
                """);
        assertEquals(without, run(release, MixerScenarios.class, Jvm.path(card, Jvm.SHADED_JAR), Map.of()));
    }

    @ParameterizedTest
    @ValueSource(ints = {17, 25})
    @EnabledOnOs(OS.LINUX)
    void realLines_answerAsWithoutTheJar(int release) throws Exception {
        Path config = Files.writeString(
                folder.resolve("alsa.conf"),
                "pcm.!default { type file; slave.pcm { type null }; file \"%s\"; format raw }"
                        .formatted(folder.resolve("played.raw")));
        Map<String, String> alsa = Map.of("ALSA_CONFIG_PATH", config.toString());
        Map<Object, Object> without = run(release, AlsaScenarios.class, folder.toString(), alsa);
        assumeFalse(without.get("speakerTest").toString().contains("No line matching"), "ALSA is not installed");

        assertResults(without, """
                speakerTest=LRLRLR
                statesAndEventsOfALine=[false, true, true, 4] Open Start Stop Close
                mixerThatIsAskedForTwice=[1, 1]
                clipFromAStream=[88200, 2000000, 4]
                clipFromALargeArray=9000000
                synchronisationOfNoLines=false
                threadsOfALoopingAudioClip=[main]
                """);
        assertEquals(without, run(release, AlsaScenarios.class, Jvm.SHADED_JAR, alsa));
    }

    /** Checks each result. Where it depends on the JDK or the machine, # stands for a number and * for any text. */
    private static void assertResults(Map<Object, Object> results, String patterns) throws IOException {
        Map<Object, Object> expected = parse(patterns);
        assertEquals(expected.keySet(), results.keySet());
        expected.forEach((name, pattern) -> {
            String regex = Pattern.quote(pattern.toString())
                    .replace("#", "\\E-?\\d+\\Q")
                    .replace("*", "\\E.*\\Q");
            assertTrue(results.get(name).toString().matches(regex), name + "=" + results.get(name));
        });
    }

    private Map<Object, Object> run(int release, Class<?> scenarios, String classpath, Map<String, String> variables)
            throws Exception {
        Optional<Path> jdk = release == Runtime.version().feature() ? Optional.of(Jvm.THIS_JDK) : Jvm.jdk(release);
        assumeTrue(jdk.isPresent(), "JDK " + release + " is not installed");
        List<String> arguments = List.of(
                "-Xmx128m",
                "-Djava.io.tmpdir=" + folder,
                "-D" + SimulatedCard.RECORDS + "=true",
                "-cp",
                Jvm.path(Jvm.TEST_CLASSES, classpath),
                Scenarios.class.getName(),
                scenarios.getName());
        return parse(
                Jvm.run(jdk.get(), variables, folder, arguments).succeeded().out());
    }

    private static Map<Object, Object> parse(String lines) throws IOException {
        Properties results = new Properties();
        results.load(new StringReader(lines));
        return new TreeMap<>(results);
    }
}
