package io.github.gapmend.report.html;

import io.github.gapmend.model.Gap;
import io.github.gapmend.report.Json;
import io.github.gapmend.report.Tally;
import io.github.gapmend.report.Words;
import io.github.gapmend.report.html.Excerpts.Clip;
import io.github.gapmend.report.html.Excerpts.Detail;
import io.github.gapmend.report.html.Excerpts.Run;
import io.github.gapmend.report.listing.Finding;
import io.github.gapmend.report.listing.LabelListing;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * One self-contained web page on a run of repairs. It holds data and audio, from which its script draws the pictures of
 * one repair at a time. Names and labels are in it only as JSON strings, and are shown only as text.
 */
public final class HtmlReport {
    // A third more as Base64, which a browser still opens in a few seconds.
    private static final long MOST_AUDIO_BYTES = 60_000_000;

    /**
     * A file, or one of its audio tracks.
     *
     * @param review null if it failed
     * @param complete whether all its repairs are listed, without which a label file would undo the rest
     */
    private record Entry(
            String name, String outcome, @Nullable Review review, boolean complete) {}

    private final long mostAudioBytes;
    private final List<Entry> entries = new ArrayList<>();
    private final SortedMap<Integer, RepairedFile> shown = new TreeMap<>();
    private int listedRepairs;
    private int listedSuspects;
    private long suspects;

    public HtmlReport() {
        this(MOST_AUDIO_BYTES);
    }

    HtmlReport(long mostAudioBytes) {
        this.mostAudioBytes = mostAudioBytes;
    }

    public void addFailure(String name, String cause) {
        entries.add(new Entry(name, cause, null, true));
    }

    /** Adds a file, of whose repairs and suspects {@code repaired} has the first. */
    public void add(String name, String outcome, Tally tally, RepairedFile repaired, Review review) {
        int earlierRepairs = listedRepairs;
        List<RepairLog.Note> listed = new ArrayList<>();
        for (RepairLog.Note note : repaired.notes()) {
            if (note.isSuspect() && listedSuspects < RepairLog.MOST_SUSPECTS) {
                listedSuspects++;
                listed.add(note);
            } else if (!note.isSuspect() && listedRepairs < RepairLog.MOST_REPAIRS) {
                listedRepairs++;
                listed.add(note);
            }
        }
        suspects += tally.suspects();
        if (!listed.isEmpty()) {
            shown.put(entries.size(), repaired.with(listed));
        }
        entries.add(new Entry(name, outcome, review, listedRepairs - earlierRepairs == tally.gaps()));
    }

    public void write(OutputStream stream) throws IOException {
        SortedMap<Integer, Excerpts> excerpts = new TreeMap<>();
        int rows = 0;
        for (Map.Entry<Integer, RepairedFile> file : shown.entrySet()) {
            excerpts.put(file.getKey(), new Excerpts(file.getValue(), rows));
            rows += file.getValue().notes().size();
        }
        Detail detail = AudioBudget.richestWithin(mostAudioBytes, new ArrayList<>(excerpts.values()));
        Writer out = new BufferedWriter(new OutputStreamWriter(stream, StandardCharsets.UTF_8), 1 << 16);
        out.write(resource("page.html").replace("/* page.css */", resource("page.css")));
        writeData(out, excerpts, detail);
        for (Map.Entry<Integer, Excerpts> entry : excerpts.entrySet()) {
            writeAudio(out, entry.getKey(), entry.getValue(), detail);
        }
        out.write("<script>\n" + resource("pictures.js") + resource("review.js") + resource("page.js") + "</script>\n");
        out.flush();
    }

    private void writeData(Writer out, Map<Integer, Excerpts> excerpts, Detail detail) throws IOException {
        out.write("<script type=\"application/json\" id=\"data\">{\"blockSamples\":" + BlockEncoder.SAMPLES
                + ",\"stride\":" + detail.stride() + ",\"unlistedSuspects\":" + (suspects - listedSuspects)
                + ",\"files\":[");
        for (int place = 0; place < entries.size(); place++) {
            Entry entry = entries.get(place);
            Review review = entry.review();
            out.write((place == 0 ? "\n" : ",\n") + "{\"place\":" + place + field("name", entry.name())
                    + field("outcome", entry.outcome()) + ",\"failed\":" + (review == null)
                    + ",\"complete\":" + entry.complete());
            if (review != null) {
                out.write(field("labelFile", review.labelFile()) + field("command", review.command()));
                Excerpts ofFile = excerpts.get(place);
                if (ofFile != null) {
                    writeRows(out, ofFile, review.track(), detail);
                }
            }
            out.write("}");
        }
        out.write("]}</script>\n");
    }

    private static void writeRows(Writer out, Excerpts excerpts, int track, Detail detail) throws IOException {
        RepairedFile repaired = excerpts.repaired();
        out.write(",\"rateHz\":" + Json.number(repaired.format().getFrameRate()) + ",\"frames\":" + repaired.frames()
                + ",\"step\":" + excerpts.step(detail) + ",\"repairs\":[");
        for (int i = 0; i < repaired.notes().size(); i++) {
            RepairLog.Note note = repaired.notes().get(i);
            Finding finding = note.finding();
            Gap gap = note.gap();
            Clip clip = excerpts.clip(i, detail);
            out.write((i == 0 ? "\n" : ",\n") + "{\"start\":" + gap.startFrame() + ",\"end\":" + gap.endFrame()
                    + field(
                            "channels",
                            Words.channels(gap.channels(), repaired.format().getChannels()))
                    + field("evidence", Words.name(finding.evidence()))
                    + field("method", note.method())
                    + field("label", note.text())
                    + field("line", LabelListing.line(finding, track))
                    + (finding.leftAlone() == null ? "" : field("leftAlone", finding.leftAlone()))
                    + (note.undecodable() ? ",\"undecodable\":true" : "")
                    + ",\"channel\":" + clip.channel() + ",\"from\":" + clip.fromFrame() + ",\"to\":" + clip.toFrame()
                    + "}");
        }
        out.write("]");
    }

    private static String field(String name, String text) {
        return ",\"" + name + "\":" + Json.string(text);
    }

    /** A block of the input is stored only where it differs from that of the output. */
    private static void writeAudio(Writer out, int place, Excerpts excerpts, Detail detail) throws IOException {
        RepairedFile repaired = excerpts.repaired();
        BlockEncoder blocks = new BlockEncoder(excerpts.step(detail));
        try (SampleReader input = new SampleReader(repaired, repaired.before());
                SampleReader output = new SampleReader(repaired, repaired.after())) {
            for (Run run : excerpts.runs(detail)) {
                out.write("<script type=\"text/plain\" data-run=\"" + place + " " + run.channel() + " " + run.from()
                        + " " + run.to() + "\">");
                for (long index = run.from(); index < run.to(); index++) {
                    byte[] after = blocks.encode(output, run.channel(), index);
                    byte[] before = blocks.encode(input, run.channel(), index);
                    out.write(Base64.getEncoder().encodeToString(after));
                    out.write(
                            Arrays.equals(before, after)
                                    ? ""
                                    : " " + Base64.getEncoder().encodeToString(before));
                    out.write('\n');
                }
                out.write("</script>\n");
            }
        }
    }

    private static String resource(String name) throws IOException {
        try (InputStream in = Objects.requireNonNull(HtmlReport.class.getResourceAsStream(name), name)) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        }
    }
}
