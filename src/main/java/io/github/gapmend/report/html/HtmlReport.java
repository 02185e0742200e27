package io.github.gapmend.report.html;

import io.github.gapmend.model.Gap;
import io.github.gapmend.model.Repair;
import io.github.gapmend.report.Json;
import io.github.gapmend.report.Tally;
import io.github.gapmend.report.Words;
import io.github.gapmend.report.html.Excerpts.Clip;
import io.github.gapmend.report.html.Excerpts.Detail;
import io.github.gapmend.report.html.Excerpts.Run;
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

    private record Entry(
            String name,
            String outcome,
            boolean failed,
            @Nullable RepairedFile repaired) {}

    private final long mostAudioBytes;
    private final SortedMap<Integer, Entry> entries = new TreeMap<>();
    private int listedRepairs;
    private boolean listsAll = true;

    public HtmlReport() {
        this(MOST_AUDIO_BYTES);
    }

    HtmlReport(long mostAudioBytes) {
        this.mostAudioBytes = mostAudioBytes;
    }

    public synchronized void addFailure(String name, String cause) {
        entries.put(entries.size(), new Entry(name, cause, true, null));
    }

    /** Adds a file with {@code repairs} in all, of which {@code repaired} has the first. */
    public synchronized void add(String name, String outcome, long repairs, RepairedFile repaired) {
        int room = Math.min(repaired.notes().size(), RepairLog.MOST_REPAIRS - listedRepairs);
        listedRepairs += room;
        listsAll &= room == repairs;
        RepairedFile listed = new RepairedFile(
                repaired.format(),
                repaired.frames(),
                List.copyOf(repaired.notes().subList(0, room)),
                repaired.before(),
                repaired.after());
        entries.put(entries.size(), new Entry(name, outcome, false, room == 0 ? null : listed));
    }

    public synchronized void write(OutputStream stream) throws IOException {
        SortedMap<Integer, Excerpts> excerpts = new TreeMap<>();
        int repairs = 0;
        for (Map.Entry<Integer, Entry> entry : entries.entrySet()) {
            RepairedFile repaired = entry.getValue().repaired();
            if (repaired != null) {
                excerpts.put(entry.getKey(), new Excerpts(repaired, repairs));
                repairs += repaired.notes().size();
            }
        }
        Detail detail = AudioBudget.richestWithin(mostAudioBytes, new ArrayList<>(excerpts.values()));
        Writer out = new BufferedWriter(new OutputStreamWriter(stream, StandardCharsets.UTF_8), 1 << 16);
        out.write(resource("page.html").replace("/* page.css */", resource("page.css")));
        writeData(out, excerpts, detail);
        for (Map.Entry<Integer, Excerpts> entry : excerpts.entrySet()) {
            writeAudio(out, entry.getKey(), entry.getValue(), detail);
        }
        out.write("<script>\n" + resource("pictures.js") + resource("page.js") + "</script>\n");
        out.flush();
    }

    private void writeData(Writer out, Map<Integer, Excerpts> excerpts, Detail detail) throws IOException {
        out.write("<script type=\"application/json\" id=\"data\">{\"blockSamples\":" + BlockEncoder.SAMPLES
                + ",\"stride\":" + detail.stride() + ",\"listsAll\":" + listsAll + ",\"files\":[");
        String separator = "\n";
        for (Map.Entry<Integer, Entry> placed : entries.entrySet()) {
            Entry entry = placed.getValue();
            out.write(separator + "{\"place\":" + placed.getKey() + ",\"name\":" + Json.string(entry.name())
                    + ",\"outcome\":" + Json.string(entry.outcome()) + ",\"failed\":" + entry.failed());
            Excerpts ofFile = excerpts.get(placed.getKey());
            if (ofFile != null) {
                writeRepairs(out, ofFile, detail);
            }
            out.write("}");
            separator = ",\n";
        }
        out.write("]}</script>\n");
    }

    private static void writeRepairs(Writer out, Excerpts excerpts, Detail detail) throws IOException {
        RepairedFile repaired = excerpts.repaired();
        out.write(",\"rateHz\":" + Json.number(repaired.format().getFrameRate()) + ",\"frames\":" + repaired.frames()
                + ",\"step\":" + excerpts.step(detail) + ",\"repairs\":[");
        for (int i = 0; i < repaired.notes().size(); i++) {
            RepairLog.Note note = repaired.notes().get(i);
            Repair repair = note.repair();
            Gap gap = repair.gap();
            Clip clip = excerpts.clip(i, detail);
            out.write((i == 0 ? "\n" : ",\n") + "{\"start\":" + gap.startFrame() + ",\"end\":" + gap.endFrame()
                    + ",\"channels\":"
                    + Json.string(
                            Words.channels(gap.channels(), repaired.format().getChannels()))
                    + ",\"evidence\":" + Json.string(Words.name(repair.evidence()))
                    + ",\"method\":"
                    + Json.string(
                            Tally.isCut(repair.evidence())
                                    ? "cut"
                                    : repair.method().toString())
                    + ",\"label\":" + Json.string(note.text())
                    + ",\"channel\":" + clip.channel() + ",\"from\":" + clip.fromFrame() + ",\"to\":" + clip.toFrame()
                    + "}");
        }
        out.write("]");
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
