package io.github.gapmend.file.ffmpeg;

import io.github.gapmend.file.container.FileNames;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/**
 * A kind of file that ffmpeg writes.
 *
 * @param extensions those of its names, between spaces
 * @param muxer ffmpeg's name for its writer, and any options for that
 * @param codecs a pattern for the audio codecs that it takes as they are
 * @param forLossless the codec for other lossless audio; "le" and "be" stand for PCM in that byte order
 * @param forLossy the codec for other lossy audio
 */
public record OutputFormat(
        String extensions, String muxer, Holds holds, String codecs, String forLossless, String forLossy) {
    /** What a file has room for. Each includes those before it. */
    enum Holds {
        ONE_TRACK,
        COVER,
        TRACKS,
        VIDEO
    }

    private static final String ANY = ".*";
    private static final String XIPH = "vorbis|opus|flac|speex";
    private static final String IN_MP4 = "aac|alac|e?ac3|mp3|opus";
    private static final String IN_MPEG = "aac|e?ac3|mp[23]|opus|dts";

    private static final List<OutputFormat> ALL = List.of(
            single("wav wave bwf rf64", "wav -rf64 auto", Holds.ONE_TRACK, "le"),
            single("w64", "w64", Holds.ONE_TRACK, "le"),
            single("aiff aif aifc", "aiff -write_id3v2 1", Holds.COVER, "be"),
            single("au snd", "au", Holds.ONE_TRACK, "be"),
            single("flac", "flac", Holds.COVER, "flac"),
            single("wv", "wv", Holds.ONE_TRACK, "wavpack"),
            single("tta", "tta", Holds.ONE_TRACK, "tta"),
            single("mp3", "mp3", Holds.COVER, "mp3"),
            single("mp2", "mp2", Holds.ONE_TRACK, "mp2"),
            single("aac", "adts -write_id3v2 1", Holds.ONE_TRACK, "aac"),
            single("ac3", "ac3", Holds.ONE_TRACK, "ac3"),
            single("eac3", "eac3", Holds.ONE_TRACK, "eac3"),
            single("amr", "amr", Holds.ONE_TRACK, "amr_nb"),
            new OutputFormat("caf", "caf", Holds.ONE_TRACK, "alac", "le", "le"),
            new OutputFormat("ogv", "ogg", Holds.VIDEO, XIPH, "flac", "vorbis"),
            new OutputFormat("ogg", "ogg", Holds.TRACKS, "vorbis|opus|speex", "vorbis", "vorbis"),
            new OutputFormat("oga", "ogg", Holds.TRACKS, XIPH, "flac", "vorbis"),
            single("opus", "ogg", Holds.TRACKS, "opus"),
            new OutputFormat("mp4 m4v", "mp4", Holds.VIDEO, IN_MP4, "alac", "aac"),
            new OutputFormat("m4a m4b", "ipod", Holds.TRACKS, "aac|alac|ac3", "alac", "aac"),
            new OutputFormat("mov", "mov", Holds.VIDEO, "aac|alac|e?ac3|mp3", "le", "aac"),
            new OutputFormat("3gp", "3gp", Holds.VIDEO, "aac|amr_.b", "aac", "aac"),
            new OutputFormat("mkv", "matroska", Holds.VIDEO, "(?!pcm_|ape|tak|shorten).*", "le", "aac"),
            new OutputFormat("mka", "matroska", Holds.TRACKS, "(?!pcm_|ape|tak|shorten).*", "flac", "aac"),
            new OutputFormat("webm", "webm", Holds.VIDEO, "opus|vorbis", "opus", "opus"),
            new OutputFormat("avi", "avi", Holds.VIDEO, "mp[23]|ac3|aac", "le", "mp3"),
            single("dv dif", "dv", Holds.VIDEO, "pcm_s16le"),
            single("mxf", "mxf", Holds.VIDEO, "le"),
            new OutputFormat("ts", "mpegts", Holds.VIDEO, IN_MPEG, "aac", "aac"),
            new OutputFormat("m2ts mts", "mpegts -mpegts_m2ts_mode 1", Holds.VIDEO, "e?ac3|dts", "ac3", "ac3"),
            new OutputFormat("mpg mpeg vob", "vob", Holds.VIDEO, "mp[23]|ac3|dts", "mp2", "mp2"),
            new OutputFormat("flv", "flv", Holds.VIDEO, "aac|mp3", "aac", "aac"),
            single("wmv asf", "asf", Holds.VIDEO, "wmav2"),
            single("wma", "asf", Holds.TRACKS, "wmav2"));

    // Lossless formats that ffmpeg reads and cannot write.
    private static final List<String> READ_ONLY = List.of("ape", "tak", "shn");

    private static OutputFormat single(String extensions, String muxer, Holds holds, String codec) {
        return new OutputFormat(extensions, muxer, holds, codec, codec, codec);
    }

    /** Returns the format that a name asks for. */
    public static Optional<OutputFormat> named(Path file) {
        String extension = " " + FileNames.extension(file) + " ";
        return ALL.stream()
                .filter(format -> (" " + format.extensions + " ").contains(extension))
                .findFirst();
    }

    /** Returns whether the name is that of an audio or video file. */
    public static boolean isMedia(Path file) {
        return named(file).isPresent() || isReadOnly(file);
    }

    public static boolean isReadOnly(Path file) {
        return READ_ONLY.contains(FileNames.extension(file));
    }

    /** Returns whether an output of this name is to be the same kind of file as the input. */
    public static boolean isKept(Path input, Path output) {
        return named(output).isEmpty() || named(output).equals(named(input));
    }

    /** Returns the format of a file, going by its content, with room for all that it holds and with its codecs kept. */
    public static OutputFormat of(MediaFile file) {
        OutputFormat format = named(file.path())
                .filter(named -> named.isReadBy(file.demuxer()))
                .or(() ->
                        ALL.stream().filter(any -> any.isReadBy(file.demuxer())).findFirst())
                .orElse(single(FileNames.extension(file.path()), file.demuxer(), Holds.VIDEO, ANY));
        Holds holds = format.has(Holds.TRACKS) ? Holds.VIDEO : format.holds;
        return new OutputFormat(format.extensions, format.muxerFor(file), holds, ANY, ANY, ANY);
    }

    /** The writers of M4A and MP3 take fewer codecs than such files hold. */
    private String muxerFor(MediaFile file) {
        if (file.tracks().stream().allMatch(track -> track.codec().matches(codecs))) {
            return muxer;
        }
        return switch (muxer) {
            case "ipod" -> "mp4";
            case "mp3" -> "mp2";
            case "mp2" -> "mp3";
            default -> muxer;
        };
    }

    private boolean isReadBy(String demuxer) {
        return demuxer.equals(family());
    }

    /** Returns the name of ffmpeg's reader for it. */
    String family() {
        String name = muxer.split(" ", -1)[0];
        return switch (name) {
            case "mp4", "ipod", "3gp" -> "mov";
            case "webm" -> "matroska";
            case "adts" -> "aac";
            case "mp2" -> "mp3";
            case "vob" -> "mpeg";
            default -> name;
        };
    }

    /** Returns whether a player can tell, from a field or from timestamps, which samples an encoder put in front. */
    boolean statesEncoderDelay() {
        return !muxer.matches("avi|adts.*|e?ac3|mp2");
    }

    boolean has(Holds room) {
        return holds.compareTo(room) >= 0;
    }

    public boolean holdsSeveralTracks() {
        return has(Holds.TRACKS);
    }

    /** Returns whether the audio track with this number can be copied into this format as it is. */
    public boolean keepsCodec(MediaFile file, int trackNumber) {
        MediaStream track = file.tracks().get(trackNumber - 1);
        return codecFor(track).equals(track.codec());
    }

    /** Returns the codec in which a track goes into this format. */
    String codecFor(MediaStream track) {
        if (track.codec().matches(codecs)) {
            return track.codec();
        }
        String codec = track.isLossless() ? forLossless : forLossy;
        if (!codec.equals("le") && !codec.equals("be")) {
            return codec;
        }
        int bits = track.isLossless() ? (track.bits() + 7) / 8 * 8 : 16;
        if (bits == 8) {
            return family().matches("aiff|au|caf") ? "pcm_s8" : "pcm_u8";
        }
        return "pcm_" + (track.isLossless() && track.isFloat() ? "f" : "s") + bits + codec;
    }
}
