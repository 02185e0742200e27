package io.github.gapmend.file.label;

import io.github.gapmend.file.container.ByteSource;
import io.github.gapmend.file.container.Chunks;
import io.github.gapmend.file.container.Limits;
import io.github.gapmend.file.container.WavHeaderReader;
import io.github.gapmend.model.Marker;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/**
 * The cues of a WAV file that are named as damage. A cue has its position in the 'cue ' chunk, its name in the 'adtl'
 * list, and its length there too or, from some editors, as a sampler loop.
 */
public final class WavRegions {
    private static final int CUE_BYTES = 24;
    private static final int SAMPLER_BYTES = 36;
    private static final int LOOP_BYTES = 24;
    private static final int REGION_BYTES = 20;

    // "Gap 3" and "gap: cable" are damage. "Gap Year" is a title.
    private static final Pattern AFTER_THE_NAME = Pattern.compile("[\\s\\d#_.-]*+(?:[:(].*)?", Pattern.DOTALL);

    private final Map<Integer, Long> starts = new LinkedHashMap<>();
    private final Map<Integer, Long> lengths = new HashMap<>();
    private final Map<Integer, Long> loopEnds = new HashMap<>();
    private final Map<Integer, String> names = new HashMap<>();
    private long bytesRead;

    private WavRegions() {}

    /** Returns the regions and points that bear one of the names; none if this is not a WAV file. */
    public static List<Label> named(List<String> damageNames, ByteSource source) throws IOException {
        if (damageNames.isEmpty() || !WavHeaderReader.isWav(source)) {
            return List.of();
        }
        WavRegions regions = new WavRegions();
        Chunks chunks = WavHeaderReader.chunks(source);
        boolean pastSamples = false;
        while (WavHeaderReader.next(chunks, source) && (!pastSamples || chunks.hasName())) {
            pastSamples |= chunks.id().equals("data");
            if (chunks.id().equals("cue ")) {
                regions.readCues(regions.body(chunks));
            } else if (chunks.id().equals("smpl")) {
                regions.readLoops(regions.body(chunks));
            } else if (chunks.id().equals("LIST")
                    && source.tag(chunks.bodyStart()).equals("adtl")) {
                regions.readNames(regions.body(chunks));
            }
        }
        return regions.labels(damageNames);
    }

    private ByteBuffer body(Chunks chunks) throws IOException {
        bytesRead += chunks.size();
        if (bytesRead > Limits.METADATA_BYTES) {
            throw new IOException("its cues claim more than the limit of " + Limits.megabytes(Limits.METADATA_BYTES));
        }
        return chunks.body(0, Limits.METADATA_BYTES);
    }

    private void readCues(ByteBuffer cues) {
        long count = cues.limit() < 4 ? 0 : unsigned(cues, 0);
        for (int at = 4; count > 0 && at + CUE_BYTES <= cues.limit(); at += CUE_BYTES, count--) {
            // Writers fill in the sample offset, the play position, or both.
            long sampleOffset = unsigned(cues, at + 20);
            starts.put(cues.getInt(at), sampleOffset > 0 ? sampleOffset : unsigned(cues, at + 4));
        }
    }

    private void readLoops(ByteBuffer sampler) {
        long count = sampler.limit() < SAMPLER_BYTES ? 0 : unsigned(sampler, 28);
        for (int at = SAMPLER_BYTES; count > 0 && at + LOOP_BYTES <= sampler.limit(); at += LOOP_BYTES, count--) {
            // REAPER, which stores its regions this way, gives the frame after the last.
            loopEnds.put(sampler.getInt(at), unsigned(sampler, at + 12));
        }
    }

    private void readNames(ByteBuffer list) {
        int at = 4;
        while (at + 12 <= list.limit()) {
            String id = StandardCharsets.ISO_8859_1.decode(list.slice(at, 4)).toString();
            int size = (int) Math.min(unsigned(list, at + 4), list.limit() - at - 8);
            int body = at + 8;
            int cue = list.getInt(body);
            if (id.equals("labl") && size > 4) {
                names.put(cue, text(list, body + 4, body + size));
            } else if (id.equals("ltxt") && size >= REGION_BYTES) {
                lengths.put(cue, unsigned(list, body + 4));
                names.putIfAbsent(cue, text(list, body + REGION_BYTES, body + size));
            }
            at = body + size + size % 2;
        }
    }

    private List<Label> labels(List<String> damageNames) throws IOException {
        List<Label> labels = new ArrayList<>();
        for (Map.Entry<Integer, Long> cue : starts.entrySet()) {
            String name = names.getOrDefault(cue.getKey(), "");
            if (damageNames.stream().anyMatch(damage -> isNamed(damage, name))) {
                long start = cue.getValue();
                long length = lengths.getOrDefault(cue.getKey(), 0L);
                long end = length > 0 ? start + length : Math.max(start, loopEnds.getOrDefault(cue.getKey(), start));
                try {
                    labels.add(Label.of(Marker.ofFrames(start, end), name));
                } catch (IllegalArgumentException e) {
                    throw new IOException("the region at frame " + start + ": " + e.getMessage(), e);
                }
            }
        }
        return labels;
    }

    private static boolean isNamed(String damage, String name) {
        return name.regionMatches(true, 0, damage, 0, damage.length())
                && AFTER_THE_NAME.matcher(name.substring(damage.length())).matches();
    }

    private static String text(ByteBuffer bytes, int from, int to) {
        int end = from;
        while (end < to && bytes.get(end) != 0) {
            end++;
        }
        byte[] text = new byte[end - from];
        bytes.get(from, text);
        return CharsetSniffer.decode(text).strip();
    }

    private static long unsigned(ByteBuffer bytes, int index) {
        return Integer.toUnsignedLong(bytes.getInt(index));
    }
}
