package io.github.gapmend.cli;

import static io.github.gapmend.testing.AudioFiles.text;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonParser;
import io.github.gapmend.testing.PageAudio;
import io.github.gapmend.testing.Sounds;
import java.io.IOException;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What is kept when ffmpeg reads or writes a file. */
class FfmpegFormatsTest extends WithFfmpeg {
    private static final String CHAPTERS = """
            ;FFMETADATA1
            title=St\u00f6rung "live"
            artist=The Testers
            [CHAPTER]
            TIMEBASE=1/1000
            START=0
            END=900
            title=Opening
            [CHAPTER]
            TIMEBASE=1/1000
            START=900
            END=2000
            title=Finale
            """;

    @ParameterizedTest
    @CsvSource({
        "a.flac, b.flac, -c flac, flac",
        "a.flac, b.flac, -af volume=0.9 -sample_fmt s32 -ac 6, flac",
        "a.m4a, b.m4a, -af volume=0.9 -c alac -sample_fmt s32p, alac",
        "a.wv, b.wv, -af volume=0.9 -sample_fmt fltp, wavpack",
        "a.mka, b.mka, -af volume=0.9 -c pcm_s32le, pcm_s32le",
        "a.flac, b.wav, -af volume=0.9 -sample_fmt s32, pcm_s24le",
        "a.wav, b.flac, -af volume=0.9 -c pcm_s24le, flac",
        "a.aiff, b.m4a, -c pcm_s16be, alac",
        "a.wav, b.aiff, -c pcm_u8, pcm_s8"
    })
    void losslessAudio_keepsItsFormatAndEverySampleOutsideTheGap(
            String input, String output, String options, String codec) {
        make(input, "-i cut.wav " + options);

        assertEquals("", repair(input, output).assertSucceeded().err());

        assertEquals(List.of(codec), ofStreams(output, "codec_name"));
        assertEquals(ofStreams(input, "channels"), ofStreams(output, "channels"));
        byte[] before = ffmpeg("-i " + input + " -f f64le -");
        byte[] after = ffmpeg("-i " + output + " -f f64le -");
        int frameBytes = before.length / LEFT.length;
        // A zero crossing beside the gap may be counted into it.
        int from = (LOST_FROM - 2) * frameBytes;
        int to = (LOST_TO + 2) * frameBytes;
        assertFalse(Arrays.equals(before, after));
        System.arraycopy(before, from, after, from, to - from);
        assertArrayEquals(before, after);
    }

    @ParameterizedTest
    @CsvSource({
        "mp3, -b:a 160k",
        "mp3, -q:a 2",
        "m4a, -b:a 96k",
        "opus, -b:a 64k",
        "ogg, -q:a 5",
        "ac3, -b:a 256k",
        "aac, -b:a 96k",
        "mp2, -b:a 192k"
    })
    void lossyAudio_isEncodedAgainInItsCodecAtNoLowerARate(String extension, String options) throws IOException {
        String input = "a." + extension;
        String output = "b." + extension;
        make(input, "-i cut.wav " + options);

        CommandRun run =
                repair(input, output, "--gap", "0.99-1.05", "--no-detect").assertSucceeded();

        assertEquals(1, run.err().lines().count(), run.err());
        assertTrue(
                run.err()
                        .contains("encoded again as "
                                + ofStreams(input, "codec_name").get(0)),
                run.err());
        assertEquals(ofStreams(input, "codec_name"), ofStreams(output, "codec_name"));
        assertTrue(read(output).length >= 0.99 * read(input).length);
        double[] before = left(input, 0);
        double[] after = left(output, 0);
        assertEquals(before.length, after.length);
        assertTrue(Sounds.sdrDb(before, after, 10_000, 40_000) > 15);
        assertTrue(Sounds.rms(after, LOST_TO - 300, LOST_TO) > 0.5 * Sounds.rms(LEFT, LOST_TO - 300, LOST_TO));
    }

    @ParameterizedTest
    @ValueSource(strings = {"flac", "mp3", "mp4", "mkv", "ts"})
    void fileWithNothingToRepair_isCopiedByteForByte(String extension) throws IOException {
        make("a." + extension, (extension.matches("flac|mp3") ? "" : PICTURE) + " -i clean.wav");

        CommandRun run = repair("a." + extension, "b." + extension).assertSucceeded();

        assertEquals("", run.err());
        assertArrayEquals(read("a." + extension), read("b." + extension));
    }

    @ParameterizedTest
    @CsvSource({
        "a.mp4, b.mp4, 0, -c:a aac",
        "a.mp4, b.mp4, 0.3, -c:a aac",
        "a.mkv, b.mkv, 0.3, -c:a flac",
        "a.mkv, b.mkv, 0, -c:a aac",
        "a.webm, b.webm, 0, -c:v libvpx -c:a libopus",
        "a.mp4, b.mkv, 0.3, -c:a aac",
        "a.mov, b.mov, 0, -c:a pcm_s24le",
        "a.ts, b.ts, 0.3, -c:a mp2",
        "a.avi, b.avi, 0, -c:a mp3",
        "a.avi, b.avi, 0, -c:a ac3",
        "a.mpg, b.mpg, 0, -c:a mp2",
        "a.dv, b.dv, 0, -target pal-dv"
    })
    void video_isCopiedAndStaysInStepWithTheSound(String input, String output, double delaySeconds, String options) {
        make(input, PICTURE + " -itsoffset " + delaySeconds + " -i cut.wav " + options);

        repair(input, output, "--gap", "1.5-1.51", "--no-detect").assertSucceeded();

        // Before version 6, ffmpeg writes Opus into Matroska 6.5 ms early.
        double toleranceSeconds = options.contains("opus") ? 0.0075 : 0.002;
        assertEquals(ofStreams(input, "codec_name"), ofStreams(output, "codec_name"));
        assertArrayEquals(pictures(input), pictures(output));
        assertEquals(silenceAfterFirstPicture(input), silenceAfterFirstPicture(output), toleranceSeconds);
    }

    private byte[] pictures(String name) {
        return ffmpeg("-i " + name + " -map 0:v " + everyFrame() + " -f md5 -");
    }

    /** Version 5.1 renamed this option. */
    private String everyFrame() {
        return (new String(ffmpeg("-h full"), UTF_8).contains("-fps_mode") ? "-fps_mode" : "-vsync") + " passthrough";
    }

    /** Returns the seconds from the first picture to the quietest 20 ms of the sound, by their timestamps. */
    private double silenceAfterFirstPicture(String name) {
        double[] sound = left(name, 0);
        int quietest = RATE_HZ / 2;
        for (int i = quietest; i < 3 * RATE_HZ / 2; i += 8) {
            quietest = Sounds.rms(sound, i, i + 960) < Sounds.rms(sound, quietest, quietest + 960) ? i : quietest;
        }
        return firstSeconds(name, "a") + quietest / (double) RATE_HZ - firstSeconds(name, "v");
    }

    private double firstSeconds(String name, String stream) {
        String frames = new String(
                ffmpeg("-copyts -i " + name + " -map 0:" + stream + " -frames 1 " + everyFrame()
                        + " -enc_time_base 1/48000 -f framecrc -"),
                UTF_8);
        return Long.parseLong(frames.replaceAll("(?m)^#.*\n", "").split(", *", -1)[2]) / (double) RATE_HZ;
    }

    @ParameterizedTest
    @CsvSource({"mp3, mp3", "m4a, m4a", "mp3, flac", "m4a, opus", "m4a, mka"})
    void tagsCoverAndChapters_surviveThisRepairAndTheNext(String from, String to) throws IOException {
        write("tags.txt", CHAPTERS.getBytes(UTF_8));
        make("cover.png", PICTURE + " -frames 1");
        make(
                "a." + from,
                "-i cut.wav -i cover.png -i tags.txt -map 0 -map 1 -map_metadata 2 -c:v copy -disposition:v attached_pic");

        CommandRun first = repair("a." + from, "b." + to, "--gap", "0.5-0.51").assertSucceeded();
        CommandRun second = repair("b." + to, "c." + to, "--gap", "0.6-0.61").assertSucceeded();

        assertFalse((first.err() + second.err()).contains("not kept"), first.err() + second.err());
        String found = probe("c." + to).toString();
        for (String words : List.of("St\u00f6rung \\\"live\\\"", "The Testers", "\"attached_pic\":1")) {
            assertTrue(found.contains(words), words + " in " + found);
        }
        assertEquals(List.of("0 Opening", "900 Finale"), chapters("c." + to));
        assertArrayEquals(read("cover.png"), ffmpeg("-i c." + to + " -map 0:v -c copy -f image2pipe -"));
    }

    @Test
    void whatTheOutputCannotHold_isNamed() {
        make("a.mkv", PICTURE + " -i cut.wav -c:a flac -metadata mood=calm");

        CommandRun run = repair("a.mkv", "b.wav").assertSucceeded();

        assertTrue(run.err().toLowerCase(Locale.ROOT).contains(": the video stream, the tag mood"), run.err());
    }

    @Test
    void severalTracks_areAllRepairedAndKeepTheirPlaceAmongTheOtherStreams() throws IOException {
        makeThreeTracks();

        CommandRun run = repair("a.mkv", "b.mkv").assertSucceeded();

        assertEquals("", run.err());
        assertEquals(
                List.of("(track 1): repaired", "(track 2): no", "(track 3): repaired"),
                run.out()
                        .lines()
                        .map(line -> line.replaceAll(".*(\\(track .\\)).*?(: \\w+).*", "$1$2"))
                        .toList());
        assertTrue(Sounds.sdrDb(LEFT, left("b.mkv", 0), LOST_FROM, LOST_TO) > 10);
        assertTrue(Sounds.sdrDb(LEFT, left("b.mkv", 2), LOST_FROM, LOST_TO) > 10);
        for (String copied : List.of("v", "a:1", "s")) {
            assertEquals(packets("a.mkv", copied), packets("b.mkv", copied));
        }
        assertEquals(ofStreams("a.mkv", "codec_name"), ofStreams("b.mkv", "codec_name"));
        assertEquals(ofStreams("a.mkv", "disposition"), ofStreams("b.mkv", "disposition"));
        assertTrue(ofStreams("b.mkv", "tags").get(3).contains("language:deu"));
        assertEquals(List.of("a.mkv", "a.srt", "b.mkv", "clean.wav", "cut.wav"), files());
    }

    @Test
    void pickedTrack_isTheOnlyOneThatChanges() throws IOException {
        makeThreeTracks();

        repair("a.mkv", "b.mkv", "--track", "3").assertSucceeded();
        repair("a.mkv", "b.flac", "--track", "2").assertSucceeded();

        assertEquals(packets("a.mkv", "a:0"), packets("b.mkv", "a:0"));
        assertNotEquals(packets("a.mkv", "a:2"), packets("b.mkv", "a:2"));
        assertTrue(Sounds.sdrDb(left("a.mkv", 1), left("b.flac", 0), 0, LEFT.length) > 60);
        repair("a.mkv", "c.flac").assertFailedInOneLine("pick it with --track");
        repair("a.mkv", "c.mkv", "--track", "4").assertFailedInOneLine("only 3 audio tracks");
    }

    @Test
    void scanOfSeveralTracks_listsEach() throws IOException {
        makeThreeTracks();

        CommandRun run = CommandRun.of("scan", path("a.mkv"), "--format=json");

        assertEquals(1, run.exitCode());
        assertEquals(
                List.of("1 \"damaged\"", "2 \"clean\"", "3 \"damaged\""),
                JsonParser.parseString(run.out()).getAsJsonObject().getAsJsonArray("files").asList().stream()
                        .map(file -> file.getAsJsonObject().get("track") + " "
                                + file.getAsJsonObject().get("status"))
                        .toList());
    }

    private void makeThreeTracks() throws IOException {
        write("a.srt", text("1\n00:00:00,500 --> 00:00:01,000\nHello\n"));
        make(
                "a.mkv",
                PICTURE + " -i cut.wav -i clean.wav -i a.srt -map 0 -map 1 -map 2 -map 1 -map 3 -c:a:0 flac -c:a:1 mp3"
                        + " -c:a:2 pcm_s16le -c:s srt -metadata:s:a:2 language=deu -disposition:a:0 0 -disposition:a:2 default");
    }

    @Test
    void folder_keepsEachFormatAndSaysWhatItSkipped() throws IOException {
        write("in/notes.txt", text("notes"));
        make("in/a.flac", "-i cut.wav");
        make("in/b.mov", PICTURE + " -i cut.wav -c:a alac");
        make("in/mute.mp4", PICTURE);

        CommandRun run =
                CommandRun.of("repair", path("in"), "--out-dir", path("out")).assertSucceeded();

        assertEquals(
                List.of("out/a.flac", "out/b.mov"),
                files().stream().filter(name -> name.startsWith("out")).toList());
        assertTrue(
                run.err().contains("skipped 2 files: 1 without an audio track, 1 not named as audio or video"),
                run.err());
        repair("in/mute.mp4", "b.mp4").assertFailedInOneLine("it has no audio track");
    }

    @Test
    void pipes_holdWavOnTheOtherSideOfFfmpeg() throws IOException {
        make("a.flac", "-i cut.wav");

        write(
                "piped.wav",
                CommandRun.of("repair", path("a.flac"), "-o", "-")
                        .assertSucceeded()
                        .output());
        CommandRun.fed(read("cut.wav"), "repair", "-", "-o", path("b.flac")).assertSucceeded();

        assertTrue(Sounds.sdrDb(LEFT, left("piped.wav", 0), LOST_FROM, LOST_TO) > 10);
        assertArrayEquals(left("piped.wav", 0), left("b.flac", 0));
    }

    @Test
    void report_holdsTheAudioBeforeAndAfter() throws IOException {
        make("a.flac", "-i cut.wav");

        repair("a.flac", "b.flac", "--report", path("r.html")).assertSucceeded();

        PageAudio audio = PageAudio.of(Files.readString(path("r.html")), 0, LEFT.length);
        assertArrayEquals(left("a.flac", 0), audio.before(), 2e-5);
        assertArrayEquals(left("b.flac", 0), audio.after(), 2e-5);
        assertEquals(List.of("a.flac", "b.flac", "clean.wav", "cut.wav", "r.html"), files());
    }

    @Test
    void sameInput_givesTheSameBytes() throws IOException {
        make("a.mka", "-i cut.wav -c flac");

        repair("a.mka", "b.mka").assertSucceeded();
        repair("a.mka", "c.mka").assertSucceeded();

        assertArrayEquals(read("b.mka"), read("c.mka"));
    }

    @Test
    void floatSamplesIntoFlac_areRefused() throws IOException {
        make("a.wav", "-i cut.wav -c pcm_f32le");

        repair("a.wav", "b.flac").assertFailedInOneLine("flac cannot hold float samples");

        assertEquals(List.of("a.wav", "clean.wav", "cut.wav"), files());
    }
}
