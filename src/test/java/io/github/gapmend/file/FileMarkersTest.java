package io.github.gapmend.file;

import static io.github.gapmend.testing.AudioFiles.chunk;
import static io.github.gapmend.testing.AudioFiles.cue;
import static io.github.gapmend.testing.AudioFiles.ints;
import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.gapmend.model.Marker;
import io.github.gapmend.model.Settings;
import io.github.gapmend.testing.AudioFiles;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.logging.Logger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FileMarkersTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"gap", "Dropout", "GAP 12", "gap_03", "dropout: cable", "Gap (left)"})
    void regionNamedAsDamage_isAMarker(String name) throws IOException {
        assertEquals(List.of(Marker.ofFrames(100, 150)), markers(cue(7, 100, 50, name)));
    }

    @ParameterizedTest
    @ValueSource(strings = {"Chorus", "", "Gap Year", "gapless", "Mind the gap", "Singapore"})
    void regionOfAnotherName_isNoMarker(String name) throws IOException {
        assertEquals(List.of(), markers(cue(7, 100, 50, name)));
    }

    @Test
    void cueWithoutALength_isAPoint() throws IOException {
        assertEquals(List.of(Marker.ofFrames(100, 100)), markers(cue(7, 100, 0, "gap")));
    }

    @Test
    void regionStoredAsASamplerLoop_endsWithTheLoop() throws IOException {
        byte[] sampler = chunk("smpl", new byte[28], ints(LITTLE_ENDIAN, 1, 0, 7, 0, 100, 150, 0, 0));

        assertEquals(List.of(Marker.ofFrames(100, 150)), markers(AudioFiles.join(sampler, cue(7, 100, 0, "gap"))));
    }

    @Test
    void loopElsewhereWithTheSameId_leavesTheCueAPoint() throws IOException {
        byte[] sampler = chunk("smpl", new byte[28], ints(LITTLE_ENDIAN, 1, 0, 7, 0, 120, 190, 0, 0));

        assertEquals(List.of(Marker.ofFrames(100, 100)), markers(AudioFiles.join(sampler, cue(7, 100, 0, "gap"))));
    }

    @Test
    void cuesThatShareAnId_markNothing() throws IOException {
        assertEquals(List.of(), markers(AudioFiles.join(cue(0, 10, 50, "Chorus"), cue(0, 100, 5, "gap"))));
    }

    @Test
    void rf64Markers_countByTheirOwnNameOrThatInTheListAndReplaceTheCues() throws IOException {
        byte[] table = chunk(
                "r64m",
                rf64Marker(1, 40, 0, "gap", 0),
                rf64Marker(1, 50, 0, "Chorus", 0),
                rf64Marker(0, 60, 0, "gap", 0),
                rf64Marker(9, 100, 1, "", 7));

        assertEquals(
                List.of(Marker.ofFrames(40, 40), Marker.ofFrames((1L << 32) + 100, (1L << 32) + 150)),
                markers(AudioFiles.join(table, cue(7, 100, 50, "dropout"))));
    }

    private static byte[] rf64Marker(int flags, int lowFrame, int highFrame, String name, int id) {
        return AudioFiles.join(
                ints(LITTLE_ENDIAN, flags, lowFrame, highFrame, 0, 0, 0, 0),
                Arrays.copyOf(AudioFiles.text(name), 256),
                ints(LITTLE_ENDIAN, id),
                new byte[32]);
    }

    @Test
    void badLineInTheSidecar_isLoggedAndTheRestCounts() throws IOException {
        Files.writeString(folder.resolve("a.gaps.txt"), "1\t2\tChorus\nsoon\n");
        List<String> warnings = new ArrayList<>();
        Logger logger = Logger.getLogger("io.github.gapmend");
        logger.setFilter(entry -> !warnings.add(entry.getMessage()));
        try {
            assertEquals(List.of(Marker.ofSeconds(1, 2), Marker.ofFrames(100, 150)), markers(cue(7, 100, 50, "gap")));
        } finally {
            logger.setFilter(null);
        }
        assertEquals(1, warnings.size());
        assertTrue(warnings.get(0).contains("a.gaps.txt, line 2: "), warnings.get(0));
    }

    @Test
    @EnabledOnOs(value = OS.LINUX, disabledReason = "elsewhere a name is always text")
    void nameThatTheLocaleCannotRead_stillFindsItsSidecar() throws IOException {
        Files.writeString(Path.of(URI.create(folder.toUri() + "caf%E9.gaps.txt")), "1\t2\n");
        Path audio = Files.write(Path.of(URI.create(folder.toUri() + "caf%E9.wav")), AudioFiles.wav(new double[9]));

        assertEquals(List.of(Marker.ofSeconds(1, 2)), FileMarkers.forPlayback(audio, Settings.defaults()));
    }

    private List<Marker> markers(byte[] chunks) throws IOException {
        Path file = Files.write(folder.resolve("a.wav"), AudioFiles.join(AudioFiles.wav(new double[200]), chunks));
        return FileMarkers.forPlayback(file, Settings.defaults());
    }
}
