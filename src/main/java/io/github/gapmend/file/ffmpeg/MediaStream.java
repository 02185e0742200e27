package io.github.gapmend.file.ffmpeg;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Pattern;
import javax.sound.sampled.AudioFormat;
import javax.sound.sampled.AudioFormat.Encoding;

/** The fields that ffprobe prints for one stream. A chapter and the file as a whole have fields of the same form. */
record MediaStream(Map<String, String> fields) {
    private static final Pattern LOSSLESS =
            Pattern.compile("pcm_.*|flac|alac|wavpack|tta|ape|tak|shorten|mlp|truehd|wmalossless|mp4als|ralf|s302m");

    /** Describes samples that ffprobe has not seen. */
    static MediaStream of(AudioFormat format, String layout) {
        int bytes = format.getFrameSize() / format.getChannels();
        boolean floats = format.getEncoding().equals(Encoding.PCM_FLOAT);
        boolean companded = rawFormat(format).endsWith("law");
        return new MediaStream(Map.of(
                "codec_type",
                "audio",
                "codec_name",
                "pcm_" + rawFormat(format),
                "sample_fmt",
                floats ? (bytes == Float.BYTES ? "flt" : "dbl") : "s32",
                "bits_per_raw_sample",
                String.valueOf(companded ? 16 : format.getSampleSizeInBits()),
                "sample_rate",
                String.valueOf(Math.round(format.getSampleRate())),
                "channels",
                String.valueOf(format.getChannels()),
                "channel_layout",
                layout));
    }

    /** Returns ffmpeg's name for samples without a header, such as s16le. */
    static String rawFormat(AudioFormat format) {
        Encoding encoding = format.getEncoding();
        if (encoding.equals(Encoding.ULAW) || encoding.equals(Encoding.ALAW)) {
            return encoding.equals(Encoding.ULAW) ? "mulaw" : "alaw";
        }
        int bytes = format.getFrameSize() / format.getChannels();
        String kind = encoding.equals(Encoding.PCM_FLOAT) ? "f" : encoding.equals(Encoding.PCM_SIGNED) ? "s" : "u";
        return kind + 8 * bytes + (bytes == 1 ? "" : format.isBigEndian() ? "be" : "le");
    }

    String text(String key) {
        return fields.getOrDefault(key, "");
    }

    /** Returns a number or a fraction such as 1/1000, or 0 if it is unknown. */
    double number(String key) {
        try {
            String[] parts = text(key).split("/", -1);
            double value = Double.parseDouble(parts[0]) / (parts.length > 1 ? Double.parseDouble(parts[1]) : 1);
            return Double.isFinite(value) ? value : 0;
        } catch (NumberFormatException e) {
            return 0;
        }
    }

    /** Returns the fields under a prefix, such as "tags.", without it. */
    Map<String, String> group(String prefix) {
        Map<String, String> group = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        fields.forEach((key, value) -> {
            if (key.startsWith(prefix)) {
                group.put(key.substring(prefix.length()), value);
            }
        });
        return group;
    }

    Map<String, String> tags() {
        return group("tags.");
    }

    /** Returns the flags such as "default", as the option -disposition takes them. */
    String disposition() {
        List<String> flags = group("disposition.").entrySet().stream()
                .filter(flag -> flag.getValue().equals("1"))
                .map(Map.Entry::getKey)
                .toList();
        return flags.isEmpty() ? "0" : String.join("+", flags);
    }

    int index() {
        return (int) number("index");
    }

    String type() {
        return text("codec_type");
    }

    String codec() {
        return text("codec_name");
    }

    /** A transport stream may announce a track that never gets a packet, and so has no rate. */
    boolean isAudio() {
        return type().equals("audio") && rateHz() > 0 && channels() > 0;
    }

    boolean isCover() {
        return text("disposition.attached_pic").equals("1");
    }

    boolean isVideo() {
        return type().equals("video") && !isCover() && number("width") > 0;
    }

    int rateHz() {
        return (int) number("sample_rate");
    }

    int channels() {
        return (int) number("channels");
    }

    Optional<String> layout() {
        return Optional.of(text("channel_layout")).filter(name -> name.matches("(?!unknown)[\\w.()+-]+"));
    }

    static boolean isLossless(String codec) {
        return LOSSLESS.matcher(codec).matches();
    }

    boolean isLossless() {
        return isLossless(codec()) || text("profile").startsWith("DTS-HD MA");
    }

    boolean isFloat() {
        return text("sample_fmt").matches("(flt|dbl)p?");
    }

    /** Returns the bits of a decoded sample. */
    int bits() {
        int stated = (int) number("bits_per_raw_sample");
        int stored = switch (text("sample_fmt").replaceFirst("p$", "")) {
            case "u8" -> 8;
            case "s16" -> 16;
            case "dbl", "s64" -> 64;
            default -> 32;
        };
        return isLossless() && !isFloat() && stated > 0 && stated < stored ? stated : stored;
    }

    /** Returns the format, as a WAV file would hold it, that loses nothing of the decoded samples. */
    AudioFormat decodedFormat() {
        Encoding integer = bits() <= 8 ? Encoding.PCM_UNSIGNED : Encoding.PCM_SIGNED;
        int frameBytes = (bits() + 7) / 8 * channels();
        return new AudioFormat(
                isFloat() ? Encoding.PCM_FLOAT : integer, rateHz(), bits(), channels(), frameBytes, rateHz(), false);
    }
}
