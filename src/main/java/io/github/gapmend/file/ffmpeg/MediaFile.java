package io.github.gapmend.file.ffmpeg;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What ffprobe finds in a file: its streams, tags and chapters. Audio tracks count from 1. */
public final class MediaFile {
    private static final Pattern FIELD =
            Pattern.compile("(?:format|(streams|chapters)\\.\\w+\\.(\\d{1,9}))\\.([^=]+)=\"?(.*?)\"?", Pattern.DOTALL);
    private static final Pattern ESCAPE = Pattern.compile("\\\\(.)");
    private static final Pattern PACKET = Pattern.compile("pts_time=([^|]*)\\|duration_time=([^|]*)\\|size=(\\d+)");
    private static final Set<String> PLAYLISTS = Set.of("hls", "applehttp", "dash", "concat", "imf", "sdp");

    private final Path path;
    private final MediaStream format = new MediaStream(new HashMap<>());
    private final SortedMap<Integer, MediaStream> streams = new TreeMap<>();
    private final SortedMap<Integer, MediaStream> chapters = new TreeMap<>();

    private MediaFile(Path path) {
        this.path = path;
    }

    public static MediaFile probe(Path path) throws IOException {
        MediaFile file = new MediaFile(path);
        Ffmpeg.probe(path, List.of("-of", "flat", "-show_format", "-show_streams", "-show_chapters"), file::addField);
        if (PLAYLISTS.contains(file.demuxer())) {
            throw new IOException("it is a playlist; give the files that it names");
        }
        return file;
    }

    private void addField(String line) {
        Matcher field = FIELD.matcher(line);
        if (field.matches()) {
            MediaStream section = field.group(1) == null
                    ? format
                    : (field.group(1).equals("streams") ? streams : chapters)
                            .computeIfAbsent(Integer.valueOf(field.group(2)), i -> new MediaStream(new HashMap<>()));
            section.fields().put(field.group(3), unescaped(field.group(4)));
        }
    }

    private static String unescaped(String value) {
        return ESCAPE.matcher(value).replaceAll(escape -> switch (escape.group(1)) {
            case "n" -> "\n";
            case "r" -> "\r";
            default -> "$1";
        });
    }

    public Path path() {
        return path;
    }

    /** Returns the first name of ffmpeg's reader for it, such as "mov" for all kinds of MP4. */
    String demuxer() {
        return format.text("format_name").split(",", -1)[0];
    }

    MediaStream format() {
        return format;
    }

    List<MediaStream> streams() {
        return new ArrayList<>(streams.values());
    }

    List<MediaStream> chapters() {
        return new ArrayList<>(chapters.values());
    }

    List<MediaStream> tracks() {
        return streams.values().stream().filter(MediaStream::isAudio).toList();
    }

    public int trackCount() {
        return tracks().size();
    }

    public boolean hasVideo() {
        return streams.values().stream().anyMatch(MediaStream::isVideo);
    }

    /** Returns whether its audio has to stay in step with other streams. */
    boolean isTimed() {
        return streams.values().stream().filter(stream -> !stream.isCover()).count() > 1;
    }

    /**
     * Returns an output that discards all sound and video. In MPEG streams, ffmpeg counts time from the earliest stream
     * that it reads, so every run on the file has to read the same ones.
     */
    List<String> commonTimeOrigin() {
        List<String> arguments = new ArrayList<>();
        if (isTimed() && demuxer().matches("mpeg.*|ogg")) {
            for (MediaStream stream : streams.values()) {
                if (stream.isAudio() || stream.isVideo()) {
                    arguments.addAll(List.of("-map", "0:" + stream.index()));
                }
            }
            arguments.addAll(List.of("-c", "copy", "-f", "null", "-"));
        }
        return arguments;
    }

    /** Returns a stream's mean bit rate from the sizes of its packets, since many files state none or a nominal one. */
    double measureBitRate(MediaStream stream) throws IOException {
        DoubleSummaryStatistics bytes = new DoubleSummaryStatistics();
        DoubleSummaryStatistics times = new DoubleSummaryStatistics();
        DoubleSummaryStatistics durations = new DoubleSummaryStatistics();
        String options = "-of compact -show_entries packet=pts_time,duration_time,size -select_streams ";
        Ffmpeg.probe(path, List.of((options + stream.index()).split(" ")), line -> {
            Matcher packet = PACKET.matcher(line);
            if (packet.find()) {
                addIfKnown(packet.group(1), times);
                addIfKnown(packet.group(2), durations);
                addIfKnown(packet.group(3), bytes);
            }
        });
        double seconds =
                durations.getCount() > bytes.getCount() / 2 && !demuxer().equals("matroska")
                        ? durations.getSum()
                        : (times.getMax() - times.getMin()) * bytes.getCount() / (bytes.getCount() - 1);
        return seconds > 0 ? 8 * bytes.getSum() / seconds : 0;
    }

    private static void addIfKnown(String number, DoubleSummaryStatistics statistics) {
        if (!number.equals("N/A")) {
            statistics.accept(Double.parseDouble(number));
        }
    }

    /** Returns the tags of the file and of all its streams. */
    Map<String, String> allTags() {
        Map<String, String> tags = format.tags();
        streams.values().stream()
                .filter(s -> s.isAudio() || s.isVideo())
                .forEach(s -> s.tags().forEach(tags::putIfAbsent));
        return tags;
    }
}
