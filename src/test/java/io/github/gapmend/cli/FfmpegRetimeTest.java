package io.github.gapmend.cli;

import static io.github.gapmend.testing.AudioFiles.text;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** {@code --retime} on files that ffmpeg reads, with a stall of 100 ms at 1 s. */
class FfmpegRetimeTest extends WithFfmpeg {
    private static final int STALL_FRAMES = RATE_HZ / 10;

    @BeforeEach
    void writeStalled() throws IOException {
        double[] stalled = new double[LEFT.length + STALL_FRAMES];
        System.arraycopy(LEFT, 0, stalled, 0, RATE_HZ);
        System.arraycopy(LEFT, RATE_HZ, stalled, RATE_HZ + STALL_FRAMES, RATE_HZ);
        write("stalled.wav", wav(stalled, stalled));
    }

    @ParameterizedTest
    @ValueSource(strings = {"mka", "flac", "m4a", "opus", "mp3"})
    void chapters_moveWithTheRemovedTime(String extension) throws IOException {
        String chapter = "[CHAPTER]\nTIMEBASE=1/1000\nSTART=%d\nEND=%d\ntitle=%s\n";
        write(
                "tags.txt",
                text(";FFMETADATA1\n" + chapter.formatted(0, 700, "a\\=\\\\n") + chapter.formatted(700, 1050, "b\\\nb")
                        + chapter.formatted(1050, 1600, "within") + chapter.formatted(1600, 2100, "after")));
        make("a.mka", "-i stalled.wav -i tags.txt -c flac");

        repair("a.mka", "b." + extension, "--retime").assertSucceeded();

        assertEquals(List.of("0 a=\\n", "700 b\nb", "1000 within", "1500 after"), chapters("b." + extension));
        if (!extension.matches("opus|mp3")) {
            assertArrayEquals(left("clean.wav", 0), left("b." + extension, 0));
        }
        assertEquals(List.of("a.mka", "b." + extension, "clean.wav", "cut.wav", "stalled.wav", "tags.txt"), files());
    }

    @Test
    void video_isRefusedByScanAndRepair() throws IOException {
        make("a.mkv", PICTURE + " -i stalled.wav -c:a flac");

        repair("a.mkv", "b.mkv", "--retime").assertFailedInOneLine("out of step with its picture");
        CommandRun.of("scan", "--retime", path("a.mkv")).assertFailedInOneLine("out of step with its picture");

        assertEquals(List.of("a.mkv", "clean.wav", "cut.wav", "stalled.wav"), files());
    }

    @Test
    void flag_isSuggestedForSoundWithCoverArtAndNotForVideo() {
        make("a.mkv", PICTURE + " -i stalled.wav -c:a flac");
        make("cover.png", PICTURE + " -frames 1");
        make("a.flac", "-i stalled.wav -i cover.png -map 0 -map 1 -c:v copy -disposition:v attached_pic");

        // The silence starts at ten times its length, so by default it passes for a rest on the beat.
        String sensitive = "--sensitivity=0.75";
        assertFalse(CommandRun.of("scan", sensitive, path("a.mkv")).err().contains("--retime"));
        assertTrue(CommandRun.of("scan", sensitive, path("a.flac")).err().contains("--retime"));
        repair("a.flac", "b.flac", "--retime").assertSucceeded();
        assertArrayEquals(left("clean.wav", 0), left("b.flac", 0));
    }
}
