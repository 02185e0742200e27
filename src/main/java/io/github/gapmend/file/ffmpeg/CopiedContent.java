package io.github.gapmend.file.ffmpeg;

import io.github.gapmend.file.ffmpeg.OutputFormat.Holds;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Base64;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import java.util.regex.Pattern;

/** Carries all but the audio from one file to another: video, subtitles, cover art, tags and chapters. */
final class CopiedContent {
    // These describe the file's coding, and are written anew.
    private static final Pattern TECHNICAL_TAG = Pattern.compile(
            "(?i)encoder|encoded_by|software|major_brand|minor_version"
                    + "|compatible_brands|handler_name|vendor_id|language|duration.*|bps.*|number_of_.*|_statistics.*|itunsmpb");

    // What ffmpeg writes into MP4 in the way of iTunes. It can write any tag in the way of QuickTime, but not both.
    private static final Pattern ITUNES_TAG = Pattern.compile("(?i)title|(album_)?artist|album|composer|date|comment"
            + "|genre|copyright|grouping|lyrics|description|synopsis|show|episode_.*|network|keywords|media_type|track"
            + "|disc|compilation|gapless_playback|season_number|hd_video|creation_time|location.*|timecode|sort_.*");

    private static final int FRONT_COVER = 3;

    // MP3 at 8 kHz has the longest, 1105 samples.
    private static final double LONGEST_DELAY_SECONDS = 0.14;

    private final MediaFile source;
    private final OutputFormat format;
    private final Muxer.Scratch scratch;
    private final Set<String> dropped = new LinkedHashSet<>();
    private final List<MediaStream> attachedCovers = new ArrayList<>();
    private final MetadataText metadata = new MetadataText();

    CopiedContent(MediaFile source, OutputFormat format, Muxer.Scratch scratch) {
        this.source = source;
        this.format = format;
        this.scratch = scratch;
    }

    /** Returns the codec, mostly "copy", with which a stream is mapped. Otherwise it is carried in another way, or lost. */
    Optional<String> codecFor(MediaStream stream) throws IOException {
        String family = format.family();
        boolean sameFamily = family.equals(source.demuxer());
        if (stream.isCover()) {
            return addCover(stream) ? Optional.of("copy") : Optional.empty();
        }
        // The writer makes the tracks of timecode and chapters anew, from the tags and the chapters.
        boolean derived =
                stream.type().equals("data") && stream.text("codec_tag_string").matches("tmcd|text");
        if (derived || (stream.type().matches("audio|video") && !stream.isVideo())) {
            return Optional.empty();
        }
        boolean text = stream.codec().matches("subrip|ass|ssa|webvtt|mov_text|text");
        if (format.has(Holds.VIDEO) && text && !sameFamily && family.matches("mov|matroska")) {
            String matroska = stream.codec().equals("mov_text") ? "srt" : "copy";
            return Optional.of(
                    family.equals("mov") ? "mov_text" : format.muxer().equals("webm") ? "webvtt" : matroska);
        }
        boolean fits = switch (stream.type()) {
            case "video" -> true;
            case "subtitle" -> sameFamily || family.equals("matroska");
            case "attachment" -> format.muxer().equals("matroska");
            default ->
                sameFamily
                        && (stream.codec().equals("bin_data") || format.muxer().matches("mov|mpegts.*"));
        };
        if (fits && format.has(Holds.VIDEO)) {
            return Optional.of("copy");
        }
        dropped.add("the " + stream.type() + " stream");
        return Optional.empty();
    }

    /** Returns whether the picture can be mapped as a stream. In Matroska it would become a video of one frame. */
    private boolean addCover(MediaStream cover) throws IOException {
        if (format.muxer().equals("matroska")) {
            attachedCovers.add(cover);
        } else if (format.family().equals("ogg") && metadata.isEmpty()) {
            metadata.addTag("METADATA_BLOCK_PICTURE", Base64.getEncoder().encodeToString(pictureBlock(cover)));
        } else if (format.muxer().matches("(flac|mp3|aiff|mp4|ipod).*")) {
            return true;
        } else {
            dropped.add("cover art");
        }
        return false;
    }

    /** Returns the picture as FLAC stores it, which is what a Vorbis comment holds. */
    private byte[] pictureBlock(MediaStream cover) throws IOException {
        byte[] picture = Files.readAllBytes(extract(cover));
        byte[] type = mimeType(cover).getBytes(StandardCharsets.US_ASCII);
        byte[] title = cover.tags().getOrDefault("title", "").getBytes(StandardCharsets.UTF_8);
        ByteBuffer block = ByteBuffer.allocate(8 * Integer.BYTES + type.length + title.length + picture.length);
        block.putInt(FRONT_COVER).putInt(type.length).put(type);
        block.putInt(title.length).put(title);
        // The depth and the number of colours may be left at 0.
        block.putInt((int) cover.number("width")).putInt((int) cover.number("height"));
        return block.putLong(0).putInt(picture.length).put(picture).array();
    }

    private static String mimeType(MediaStream cover) {
        return "image/" + (cover.codec().equals("mjpeg") ? "jpeg" : cover.codec());
    }

    private Path extract(MediaStream cover) throws IOException {
        Path file = scratch.newFile();
        List<String> arguments = new ArrayList<>(Ffmpeg.input(source.path()));
        arguments.addAll(List.of("-map", "0:" + cover.index(), "-c", "copy", "-frames", "1", "-f", "image2pipe"));
        arguments.addAll(List.of("-y", Ffmpeg.url(file)));
        try (ChildProcess process = Ffmpeg.start(arguments)) {
            process.awaitSuccess();
        }
        return file;
    }

    /**
     * Returns a file of the chapters, and of the tags that ffmpeg reads but does not write, once all streams are mapped.
     *
     * @param retiming gives the seconds in the output for those in the source
     */
    Optional<Path> metadataFile(DoubleUnaryOperator retiming) throws IOException {
        // ffmpeg would also subtract an encoder's delay, which the chapters of an audio file do not count.
        boolean onlyDelay = !source.isTimed() && source.format().number("start_time") < LONGEST_DELAY_SECONDS;
        double origin = onlyDelay ? 0 : source.format().number("start_time");
        List<MediaStream> chapters = source.chapters();
        for (int i = 0; i < chapters.size(); i++) {
            MediaStream chapter = chapters.get(i);
            double start = retiming.applyAsDouble(Math.max(0, chapter.number("start_time") - origin));
            double end = retiming.applyAsDouble(Math.max(0, chapter.number("end_time") - origin));
            if (format.family().matches("flac|ogg")) {
                metadata.addChapterComments(i, start, chapter.tags().getOrDefault("title", ""));
            } else {
                metadata.addChapter(start, Math.max(start, end), chapter.tags());
            }
        }
        return metadata.isEmpty()
                ? Optional.empty()
                : Optional.of(Files.writeString(scratch.newFile(), metadata.toString()));
    }

    /** Returns the options that follow those of the {@code mappedStreams}. */
    List<String> arguments(int mappedStreams, MediaStream firstTrack) throws IOException {
        List<String> arguments = new ArrayList<>(List.of("-map_metadata:g", "0:g"));
        if (source.demuxer().equals("ogg") && !format.family().equals("ogg")) {
            // Ogg keeps a file's tags with its track.
            arguments.addAll(List.of("-map_metadata:g", "0:s:" + firstTrack.index()));
        }
        for (int i = 0; i < attachedCovers.size(); i++) {
            MediaStream cover = attachedCovers.get(i);
            String option = "-metadata:s:" + (mappedStreams + i);
            String name = cover.tags()
                    .getOrDefault("filename", "cover." + mimeType(cover).replaceAll(".*/", ""));
            arguments.addAll(List.of("-attach", Ffmpeg.url(extract(cover))));
            arguments.addAll(List.of(option, "mimetype=" + mimeType(cover), option, "filename=" + name));
        }
        boolean hasOwnTags = source.format().tags().keySet().stream()
                .anyMatch(key -> !TECHNICAL_TAG.matcher(key).matches()
                        && !ITUNES_TAG.matcher(key).matches());
        if (hasOwnTags
                && format.muxer().matches("mp4|mov")
                && source.streams().stream().noneMatch(MediaStream::isCover)) {
            arguments.addAll(List.of("-movflags", "use_metadata_tags"));
        }
        return arguments;
    }

    /** Returns a line on what did not reach the output. */
    Optional<String> losses(MediaFile output) {
        if (output.chapters().size() < source.chapters().size()) {
            dropped.add("chapters");
        }
        Map<String, String> written = output.allTags();
        source.allTags().forEach((key, value) -> {
            if (!TECHNICAL_TAG.matcher(key).matches() && !written.containsKey(key) && !written.containsValue(value)) {
                dropped.add("the tag " + key);
            }
        });
        return dropped.isEmpty()
                ? Optional.empty()
                : Optional.of("not kept, since ffmpeg cannot write it in this format: " + String.join(", ", dropped));
    }
}
