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
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The cues of a WAV file that are named as damage. A cue has its position in the 'cue ' chunk, its name in the 'adtl'
 * list, and its length there too or, from some editors, as a sampler loop that starts at the cue. RF64 may keep
 * positions and names in the 'r64m' chunk of EBU Tech 3306.
 */
public final class WavRegions {
    private static final int CUE_BYTES = 24;
    private static final int SAMPLER_BYTES = 36;
    private static final int LOOP_BYTES = 24;
    private static final int REGION_BYTES = 20;
    private static final int RF64_MARKER_BYTES = 320;
    private static final int RF64_TEXT_AT = 28;
    private static final int RF64_LABEL_ID_AT = 284;
    private static final int RF64_VALID = 1;
    private static final int RF64_NAMED_IN_LIST = 1 << 3;

    // "Gap 3" and "gap: cable" are damage. "Gap Year" is a title.
    private static final Pattern AFTER_THE_NAME = Pattern.compile("[\\s\\d#_.-]*+(?:[:(].*)?", Pattern.DOTALL);

    /** A position, whose name is its own or else the one that the list has for its id. */
    private record Cue(int id, long startFrame, @Nullable String ownName) {}

    private final Set<Cue> cues = new LinkedHashSet<>();
    private final Set<Cue> rf64Markers = new LinkedHashSet<>();
    private final Map<Integer, Long> lengths = new HashMap<>();
    private final Map<Cue, Long> loopEnds = new HashMap<>();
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
            } else if (chunks.id().equals("r64m")) {
                regions.readRf64Markers(regions.body(chunks));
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

    private void readCues(ByteBuffer table) {
        long count = table.limit() < 4 ? 0 : unsigned(table, 0);
        for (int at = 4; count > 0 && at + CUE_BYTES <= table.limit(); at += CUE_BYTES, count--) {
            // Writers fill in the sample offset, the play position, or both.
            long sampleOffset = unsigned(table, at + 20);
            cues.add(new Cue(table.getInt(at), sampleOffset > 0 ? sampleOffset : unsigned(table, at + 4), null));
        }
    }

    private void readRf64Markers(ByteBuffer table) {
        for (int at = 0; at + RF64_MARKER_BYTES <= table.limit(); at += RF64_MARKER_BYTES) {
            int flags = table.getInt(at);
            if ((flags & RF64_VALID) != 0) {
                String name = (flags & RF64_NAMED_IN_LIST) != 0
                        ? null
                        : text(table, at + RF64_TEXT_AT, at + RF64_LABEL_ID_AT);
                rf64Markers.add(new Cue(table.getInt(at + RF64_LABEL_ID_AT), table.getLong(at + 4), name));
            }
        }
    }

    private void readLoops(ByteBuffer sampler) {
        long count = sampler.limit() < SAMPLER_BYTES ? 0 : unsigned(sampler, 28);
        for (int at = SAMPLER_BYTES; count > 0 && at + LOOP_BYTES <= sampler.limit(); at += LOOP_BYTES, count--) {
            // REAPER, which stores its regions this way, gives the frame after the last.
            loopEnds.put(new Cue(sampler.getInt(at), unsigned(sampler, at + 8), null), unsigned(sampler, at + 12));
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
        Set<Integer> ids = new HashSet<>();
        // Where RF64 has both, the cues repeat the markers with positions cut to 32 bits.
        for (Cue cue : rf64Markers.isEmpty() ? cues : rf64Markers) {
            String name = cue.ownName() != null ? cue.ownName() : names.getOrDefault(cue.id(), "");
            if (damageNames.stream().anyMatch(damage -> isNamed(damage, name))) {
                if (cue.ownName() == null && !ids.add(cue.id())) {
                    throw new IOException("several cues share the id of the one named '" + name
                            + "', so its place is unknown; --region-names= ignores the cues");
                }
                long start = cue.startFrame();
                long length = cue.ownName() == null ? lengths.getOrDefault(cue.id(), 0L) : 0;
                long end = length > 0 ? start + length : Math.max(start, loopEnds.getOrDefault(cue, start));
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
        return TextLines.decode(text).strip();
    }

    private static long unsigned(ByteBuffer bytes, int index) {
        return Integer.toUnsignedLong(bytes.getInt(index));
    }
}
