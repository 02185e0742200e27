package io.github.gapmend.file.ffmpeg;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * How one audio track is encoded.
 *
 * @param sourceBitRate that of a lossy source in bits a second, or else 0
 */
record TrackEncoding(MediaStream source, String codec, double sourceBitRate) {
    // The only rates, in kb/s, that these codecs have. MP3 and MP2 have other ones below 32 kHz.
    private static final int[] MP3_RATES = {32, 40, 48, 56, 64, 80, 96, 112, 128, 160, 192, 224, 256, 320};
    private static final int[] MP2_RATES = {64, 96, 112, 128, 160, 192, 224, 256, 320, 384};
    private static final int[] LOW_MPEG_RATES = {8, 16, 24, 32, 40, 48, 56, 64, 80, 96, 112, 128, 144, 160};
    private static final int[] AC3_RATES = {64, 80, 96, 112, 128, 160, 192, 224, 256, 320, 384, 448, 512, 576, 640};

    // From a sample rate upwards: the lowest and the highest bit rate of a channel.
    private static final int[][] VORBIS_RANGES = {
        {40_000, 32_000, 240_000}, {26_000, 30_000, 190_000}, {15_000, 16_000, 86_000}, {8000, 12_000, 32_000}
    };

    private static final Map<String, Integer> DELAY_FRAMES =
            Map.of("mp3", 1105, "mp2", 481, "aac", 1024, "ac3", 256, "eac3", 256);

    // Encoders that aim at a mean rate may fall this far short of it.
    private static final double MARGIN = 1.1;

    // A measured rate includes padding, which must not lift 128 kb/s to the next step.
    private static final double PADDING = 1.005;

    // For audio that comes from another codec: 128 kb/s a channel at 44.1 kHz, where all of them are transparent.
    private static final double BITS_A_SAMPLE = 2.9;
    private static final int HIGHEST_LOSSY_RATE_HZ = 48_000;
    private static final long MOST_OPUS_BITS_A_CHANNEL = 256_000;

    /** Refuses a lossless codec that would not keep the samples. */
    static TrackEncoding of(MediaStream source, String codec, double sourceBitRate) throws IOException {
        if (codec.matches("flac|alac|tta") && source.isLossless() && source.isFloat()) {
            throw new IOException(codec + " cannot hold float samples; name the output .wav or .wv");
        }
        return new TrackEncoding(source, codec, sourceBitRate);
    }

    /** Returns the options for the output stream with this index. */
    List<String> arguments(int index) {
        String options = "-c " + encoder() + " " + (MediaStream.isLossless(codec) ? depthOptions() : rateOptions());
        List<String> arguments = new ArrayList<>();
        for (String word : options.strip().split(" ", -1)) {
            arguments.add(word.startsWith("-") ? word + ":" + index : word);
        }
        return arguments;
    }

    /** Returns how many frames the encoder puts in front, if the source's encoder did the same, and else 0. */
    int repeatedDelayFrames() {
        return codec.equals(source.codec()) ? DELAY_FRAMES.getOrDefault(codec, 0) : 0;
    }

    /** Under the codec's own name, ffmpeg would choose its experimental encoder for Opus and Vorbis. */
    private String encoder() {
        return codec.matches("opus|vorbis") ? "lib" + codec : codec;
    }

    private String depthOptions() {
        if (!source.isLossless()) {
            return codec.startsWith("pcm_") ? "" : "-sample_fmt " + (codec.matches("alac|wavpack") ? "s16p" : "s16");
        }
        if (codec.startsWith("pcm_") || source.isFloat() || source.bits() <= 16) {
            return "";
        }
        // Some versions write FLAC of 32 bits, and TrueHD, only as an experiment.
        return "-strict experimental -bits_per_raw_sample " + (source.bits() <= 24 ? 24 : 32);
    }

    private String rateOptions() {
        boolean again = codec.equals(source.codec());
        double generous = BITS_A_SAMPLE * Math.min(source.rateHz(), HIGHEST_LOSSY_RATE_HZ) * source.channels();
        // The encoder has no spectral band replication, and needs about twice the rate without it.
        double least = again ? sourceBitRate * (source.text("profile").startsWith("HE-") ? 2 : 1) : generous;
        boolean lowRate = source.rateHz() < 32_000;
        return switch (codec) {
            case "mp3" -> "-b " + atLeast(least, lowRate ? LOW_MPEG_RATES : MP3_RATES);
            case "mp2" -> "-b " + atLeast(least, lowRate ? LOW_MPEG_RATES : MP2_RATES);
            case "ac3" -> "-b " + atLeast(least, AC3_RATES);
            case "aac" -> "-b " + Math.round(least * MARGIN);
            case "opus" ->
                "-vbr off -b " + Math.min(Math.round(least * MARGIN), MOST_OPUS_BITS_A_CHANNEL * source.channels());
            case "vorbis" -> again ? vorbisOptions(least * MARGIN) : "-q 8";
            default -> "-strict experimental -b " + Math.round(least);
        };
    }

    /** The encoder refuses a bit rate outside a range that depends on the sample rate, and any above 50 kHz. */
    private String vorbisOptions(double bitRate) {
        for (int[] range : VORBIS_RANGES) {
            if (source.rateHz() >= range[0] && source.rateHz() <= HIGHEST_LOSSY_RATE_HZ) {
                long wanted = Math.round(Math.max(bitRate, range[1] * source.channels()));
                return wanted <= (long) range[2] * source.channels() ? "-b " + wanted + " -minrate " + wanted : "-q 10";
            }
        }
        return "-q 10";
    }

    private static int atLeast(double bitRate, int[] kilobitRates) {
        return 1000
                * IntStream.of(kilobitRates)
                        .filter(rate -> 1000 * rate * PADDING >= bitRate)
                        .findFirst()
                        .orElse(kilobitRates[kilobitRates.length - 1]);
    }

    /** Checks the track that was written, and returns what a user should know about it. */
    Optional<String> check(MediaFile output, MediaStream written) throws IOException {
        boolean resampled = written.rateHz() != source.rateHz() || written.channels() != source.channels();
        if (!MediaStream.isLossless(codec)) {
            String was = source.isLossless() ? "lossless" : source.codec() + " at " + kilobits(sourceBitRate);
            return Optional.of((source.isLossless() ? "encoded as " : "encoded again as ") + codec + " at "
                    + kilobits(output.measureBitRate(written))
                    + (resampled ? ", " + written.rateHz() + " Hz, " + written.channels() + " channels" : "")
                    + ", with some loss (it was " + was + ")");
        }
        if (resampled || (source.isLossless() && written.bits() < source.bits())) {
            throw new IOException("ffmpeg cannot write " + source.channels() + " channels of " + source.bits()
                    + " bits at " + source.rateHz() + " Hz as " + codec + "; name the output .wav or .wv");
        }
        return source.isLossless() && written.bits() > source.bits()
                ? Optional.of("its samples of " + source.bits() + " bits are stored in " + written.bits()
                        + ", the next depth that ffmpeg writes")
                : Optional.empty();
    }

    private static String kilobits(double bitRate) {
        return Math.round(bitRate / 1000) + " kb/s";
    }
}
