package io.github.gapmend.benchmark.fit;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.ShortBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import javax.sound.sampled.AudioFormat;
import javax.sound.sampled.AudioInputStream;
import javax.sound.sampled.AudioSystem;
import javax.sound.sampled.UnsupportedAudioFileException;

/** Reads audio files and sends clips through lossy codecs. Whatever ffmpeg makes is kept for the next run. */
final class AudioTools {
    private static final int LONGEST_SECONDS = 60;

    /** A lossy codec at a usual bit rate. */
    enum Codec {
        MP3(".mp3", "-c:a libmp3lame -q:a 2"),
        VORBIS(".ogg", "-c:a libvorbis -q:a 3"),
        AAC(".m4a", "-c:a aac -b:a 160k"),
        OPUS(".opus", "-c:a libopus -b:a 64k");

        private final String suffix;
        private final String options;

        Codec(String suffix, String options) {
            this.suffix = suffix;
            this.options = options;
        }
    }

    private final Path cache;

    AudioTools(Path cache) throws IOException {
        this.cache = Files.createDirectories(cache);
        // Gapmend's own file reader is on the class path, and must not repair what is read here.
        System.setProperty("gapmend.enabled", "false");
    }

    /** Returns the first minute of a file. */
    Clip read(Path file) throws IOException {
        String name = file.getFileName().toString();
        try {
            return readPcm(name, file);
        } catch (UnsupportedAudioFileException e) {
            Path wav = cache.resolve(Objects.hash(file.toAbsolutePath(), Files.size(file)) + "-" + name + ".wav");
            if (!Files.exists(wav)) {
                ffmpeg("-t " + LONGEST_SECONDS, file, "-map 0:a:0 -c:a pcm_s16le", wav);
            }
            try {
                return readPcm(name, wav);
            } catch (UnsupportedAudioFileException again) {
                throw new IOException(file + " cannot be decoded", again);
            }
        }
    }

    private static Clip readPcm(String name, Path file) throws IOException, UnsupportedAudioFileException {
        try (AudioInputStream in = AudioSystem.getAudioInputStream(file.toFile())) {
            AudioFormat format = in.getFormat();
            if (!format.matches(new AudioFormat(format.getSampleRate(), 16, format.getChannels(), true, false))) {
                throw new UnsupportedAudioFileException("not 16-bit PCM");
            }
            int rateHz = (int) format.getSampleRate();
            byte[] bytes = in.readNBytes(LONGEST_SECONDS * rateHz * format.getFrameSize());
            return decode(name, rateHz, format.getChannels(), bytes);
        }
    }

    /** Encodes and decodes clips of one format. They go as one stream, because ffmpeg is slow to start. */
    List<Clip> throughCodec(Codec codec, List<Clip> clips) throws IOException {
        Clip joined = Clip.join("", clips.toArray(Clip[]::new));
        Path raw = cache.resolve(codec + "-" + Arrays.deepHashCode(joined.samples()) + ".raw");
        if (!Files.exists(raw)) {
            String format = "-f s16le -ar " + joined.rateHz() + " -ac " + joined.channels();
            Path plain = Files.write(cache.resolve("plain.raw"), encode(joined));
            Path packed = cache.resolve("packed" + codec.suffix);
            ffmpeg(format, plain, codec.options, packed);
            ffmpeg("-vn", packed, format, raw);
        }
        Clip decoded = decode("", joined.rateHz(), joined.channels(), Files.readAllBytes(raw));
        List<Clip> results = new ArrayList<>();
        int at = 0;
        for (Clip clip : clips) {
            Clip part = decoded.excerpt(Math.min(at, decoded.frames()), at + clip.frames());
            results.add(new Clip(clip.name(), clip.rateHz(), part.samples()));
            at += clip.frames();
        }
        return results;
    }

    private static void ffmpeg(String inputOptions, Path input, String outputOptions, Path output) throws IOException {
        Path partial = output.resolveSibling("partial-" + output.getFileName());
        List<String> words = new ArrayList<>(List.of(("ffmpeg -nostdin -y -v fatal " + inputOptions).split(" ")));
        words.addAll(List.of("-i", input.toString()));
        words.addAll(List.of(outputOptions.split(" ")));
        words.add(partial.toString());
        if (new ProcessBuilder(words).inheritIO().start().onExit().join().exitValue() != 0) {
            throw new IOException("ffmpeg failed on " + input);
        }
        Files.move(partial, output, StandardCopyOption.REPLACE_EXISTING);
    }

    private static Clip decode(String name, int rateHz, int channels, byte[] bytes) {
        ShortBuffer in = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).asShortBuffer();
        short[][] samples = new short[channels][in.limit() / channels];
        for (int i = 0; i < samples[0].length; i++) {
            for (short[] channel : samples) {
                channel[i] = in.get();
            }
        }
        return new Clip(name, rateHz, samples);
    }

    private static byte[] encode(Clip clip) {
        ByteBuffer out =
                ByteBuffer.allocate(2 * clip.channels() * clip.frames()).order(ByteOrder.LITTLE_ENDIAN);
        for (int i = 0; i < clip.frames(); i++) {
            for (short[] channel : clip.samples()) {
                out.putShort(channel[i]);
            }
        }
        return out.array();
    }
}
