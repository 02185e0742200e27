package io.github.gapmend.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import io.github.gapmend.testing.AudioFiles;
import io.github.gapmend.testing.Pcm16;
import io.github.gapmend.testing.Programs;
import io.github.gapmend.testing.Sounds;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;

/** A folder with two seconds of stereo at 48 kHz, as clean.wav and, silent from 1 to 1.02 s, as cut.wav. */
abstract class WithFfmpeg extends InFolder {
    static final int RATE_HZ = 48_000;
    static final int LOST_FROM = 48_000;
    static final int LOST_TO = 48_960;
    static final double[] LEFT = Sounds.chord(1, RATE_HZ, 2 * RATE_HZ);
    static final double[] RIGHT = Sounds.chord(2, RATE_HZ, 2 * RATE_HZ);
    static final String PICTURE = "-f lavfi -i testsrc=s=64x48:r=25:d=2";

    @BeforeEach
    @Override
    void hideFfmpeg() {
        Programs.require("ffmpeg");
        Programs.require("ffprobe");
    }

    @BeforeEach
    void writeSources() throws IOException {
        write("clean.wav", wav(LEFT, RIGHT));
        write("cut.wav", wav(Sounds.cut(LEFT, LOST_FROM, LOST_TO), Sounds.cut(RIGHT, LOST_FROM, LOST_TO)));
    }

    static byte[] wav(double[]... channels) {
        byte[] wav = AudioFiles.wav(channels);
        return AudioFiles.withInt(AudioFiles.withInt(wav, 24, RATE_HZ), 28, RATE_HZ * 2 * channels.length);
    }

    /** Returns the start of each chapter in milliseconds, with its title. */
    List<String> chapters(String name) {
        return probe(name).getAsJsonArray("chapters").asList().stream()
                .map(JsonElement::getAsJsonObject)
                .map(chapter -> Math.round(1000 * chapter.get("start_time").getAsDouble()) + " "
                        + chapter.getAsJsonObject("tags").get("title").getAsString())
                .toList();
    }

    /** Runs ffmpeg in the folder, and returns its standard output. */
    byte[] ffmpeg(String arguments) {
        return Programs.run(folder, List.of(("ffmpeg -v error -y " + arguments).split(" +")));
    }

    /** Runs ffmpeg to make a file. */
    Path make(String name, String arguments) {
        ffmpeg(arguments + " " + name);
        return path(name);
    }

    JsonObject probe(String name) {
        String command = "ffprobe -v error -of json -show_format -show_streams -show_chapters " + name;
        return JsonParser.parseString(new String(Programs.run(folder, List.of(command.split(" "))), UTF_8))
                .getAsJsonObject();
    }

    /** Returns a field of each stream, or "" where it has none. */
    List<String> ofStreams(String name, String field) {
        List<String> values = new ArrayList<>();
        probe(name).getAsJsonArray("streams").forEach(stream -> {
            JsonObject fields = stream.getAsJsonObject();
            values.add(fields.has(field) ? fields.get(field).toString().replace("\"", "") : "");
        });
        return values;
    }

    /** Returns the left channel of an audio track, counted from 0. */
    double[] left(String name, int track) {
        return Pcm16.decode(ffmpeg("-i " + name + " -map 0:a:" + track + " -f s16le -"), 2)[0];
    }

    /** Returns the checksum of a stream's packets, which only copying keeps. */
    String packets(String name, String stream) {
        return new String(ffmpeg("-i " + name + " -map 0:" + stream + " -c copy -f md5 -"), UTF_8);
    }

    CommandRun repair(String input, String output, Object... flags) {
        List<Object> arguments = new ArrayList<>(List.of("repair", path(input), "-o", path(output)));
        arguments.addAll(List.of(flags));
        return CommandRun.of(arguments.toArray());
    }
}
