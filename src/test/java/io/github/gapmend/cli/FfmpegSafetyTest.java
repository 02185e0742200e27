package io.github.gapmend.cli;

import static io.github.gapmend.testing.AudioFiles.text;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.gapmend.file.ffmpeg.Ffmpeg;
import io.github.gapmend.file.ffmpeg.Muxer;
import io.github.gapmend.file.ffmpeg.OutputFormat;
import io.github.gapmend.testing.Pcm16;
import io.github.gapmend.testing.Programs;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.channels.ServerSocketChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Odd names, odd inputs, and an ffmpeg that is missing or fails. */
@Timeout(120)
@DisabledOnOs(value = OS.WINDOWS, disabledReason = "the names and scripts are those of Unix")
class FfmpegSafetyTest extends WithFfmpeg {
    @ParameterizedTest
    @ValueSource(strings = {"-y.flac", "pipe:0.flac", "it's \"a\" $x; [1]|%d.flac", "two\nlines.flac"})
    void oddName_isOnlyAName(String name) throws IOException {
        Files.move(
                make("a.flac", "-i cut.wav"), Files.createDirectory(path("in")).resolve(name));

        CommandRun run = CommandRun.of("repair", path("in"), "--out-dir", path("out:" + name))
                .assertSucceeded();

        assertTrue(run.out().contains("repaired 1 gap"), run.out());
        assertTrue(Files.size(path("out:" + name).resolve(name)) > 1000);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "#EXTM3U\n#EXT-X-TARGETDURATION:2\n#EXTINF:2,\nhttp://HOST/a.ts\n#EXT-X-ENDLIST\n",
                "ffconcat version 1.0\nfile 'http://HOST/a.mp3'\n"
            })
    void playlistThatNamesAServer_opensNoConnection(String playlist) throws IOException {
        try (ServerSocketChannel server = ServerSocketChannel.open()) {
            server.bind(new InetSocketAddress(InetAddress.getByAddress(new byte[] {127, 0, 0, 1}), 0))
                    .configureBlocking(false);
            write(
                    "a.m3u8",
                    text(playlist.replace("HOST", "127.0.0.1:" + server.socket().getLocalPort())));

            repair("a.m3u8", "b.mp4").assertFailedInOneLine("ffmpeg failed");

            assertNull(server.accept());
        }
    }

    @Test
    void playlistOfLocalFiles_isRefused() throws IOException {
        write("a.mp4", text("ffconcat version 1.0\nfile cut.wav\n"));

        repair("a.mp4", "b.mp4").assertFailedInOneLine("it is a playlist");
    }

    @Test
    void fileThatFfmpegCannotRead_givesItsCause() throws IOException {
        write("a.mp4", text("Dear diary"));

        repair("a.mp4", "b.mp4").assertFailedInOneLine("Invalid data found");
    }

    @Test
    void missingFfmpeg_isNamed() {
        make("a.flac", "-i cut.wav");

        System.setProperty(Ffmpeg.PROPERTY, path("nothing").toString());
        repair("a.flac", "b.flac").assertFailedInOneLine("nothing, which is not a program");
        System.setProperty(Ffmpeg.PROPERTY, "");
        repair("a.flac", "b.flac").assertFailedInOneLine("FLAC needs a decoder; put ffmpeg on the PATH");
    }

    @ParameterizedTest
    @ValueSource(strings = {"tee", "pipe:0"})
    void decoderOrEncoderThatDies_leavesNothingWrittenOrRunning(String argument) throws IOException {
        make("a.flac", "-i cut.wav");
        String script = "#!/bin/sh\ncase \" $* \" in *' " + argument + " '*) echo 'out of order' >&2; exit 3;; esac\n"
                + "exec '" + Programs.require("ffmpeg") + "' \"$@\"\n";
        assertTrue(write("failing", text(script)).toFile().setExecutable(true));
        System.setProperty(Ffmpeg.PROPERTY, path("failing").toString());

        repair("a.flac", "b.flac").assertFailedInOneLine("ffmpeg failed: out of order");

        assertEquals(List.of("a.flac", "clean.wav", "cut.wav", "failing"), files());
        assertEquals(
                List.of(),
                ProcessHandle.current()
                        .descendants()
                        .filter(child -> child.info().command().orElse("").endsWith("ffmpeg"))
                        .toList());
    }

    @ParameterizedTest
    @ValueSource(ints = {400, 4_000_000})
    @EnabledOnOs(OS.LINUX)
    void fullDisk_isAFailureEvenAtTheVeryEnd(int bytes) throws IOException {
        OutputFormat format = OutputFormat.named(Path.of("a.wav")).orElseThrow();
        try (Muxer muxer = new Muxer(null, format, 1, Path.of("/dev/full"), () -> path("scratch"))) {
            muxer.replace(1, Pcm16.format(RATE_HZ, 2), 0, null);

            IOException failure = assertThrows(IOException.class, () -> {
                muxer.start().write(new byte[bytes]);
                muxer.finish();
            });

            assertEquals("ffmpeg failed: No space left on device", failure.getMessage());
        }
    }
}
