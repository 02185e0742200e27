package io.github.gapmend.file.ffmpeg;

import io.github.gapmend.file.Decoding;
import io.github.gapmend.file.container.HeaderLengths;
import io.github.gapmend.file.ffmpeg.TimestampJumps.Packet;
import io.github.gapmend.model.Marker;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.sound.sampled.AudioFormat;

/**
 * One audio track, decoded by ffmpeg, as the bytes of a WAV file of unknown length. Lost packets are put back as zeros
 * and marked. The samples come on ffmpeg's standard output, and each packet's timestamp and size before them on its
 * standard error, in the format "framecrc".
 */
public final class TrackDecoder extends InputStream implements Decoding {
    private static final Pattern PACKET_LINE =
            Pattern.compile("0, *-?\\d+, *(-?\\d{1,18}), *\\d+, *(\\d{1,9}), 0x\\p{XDigit}{8}");
    private static final long[] END = {};

    // No packet is longer. More than this is missing from a file that was cut off, or cut out of a longer one.
    private static final double LONGEST_EDGE_LOSS_SECONDS = 1;

    // A later timestamp is taken for a new start of the clock, and not for a loss.
    private static final double LONGEST_JUMP_SECONDS = 3600;

    // Viewers notice sound that is this far ahead of the picture (ITU-R BT.1359).
    private static final double NOTICED_OFFSET_SECONDS = 0.045;

    private final MediaFile file;
    private final MediaStream track;
    private final AudioFormat format;
    private final TimestampJumps jumps;
    // The pipe of the samples holds ffmpeg back, and so bounds this.
    private final BlockingQueue<long[]> announced = new LinkedBlockingQueue<>();
    private final List<Packet> coming = new ArrayList<>();
    private final List<Marker> losses = new ArrayList<>();
    private final ChildProcess process;
    private ByteBuffer current;
    private long silentBytes;
    private long frames;
    private long startFrame;
    private boolean hasLosses;
    private boolean ended;

    private TrackDecoder(MediaFile file, MediaStream track) throws IOException {
        this.file = file;
        this.track = track;
        format = track.decodedFormat();
        jumps = new TimestampJumps(track.rateHz(), track.number("time_base"));
        current = ByteBuffer.wrap(HeaderLengths.openEndedWav(format));
        process = Ffmpeg.start(arguments(), this::announce, () -> announced.add(END));
    }

    /** Starts to decode the audio track with this number. */
    public static TrackDecoder open(MediaFile file, int trackNumber) throws IOException {
        TrackDecoder decoder = new TrackDecoder(file, file.tracks().get(trackNumber - 1));
        try {
            decoder.readAhead();
            decoder.startFrame =
                    decoder.coming.isEmpty() ? 0 : decoder.coming.get(0).timestampFrame();
            return decoder;
        } catch (IOException | RuntimeException e) {
            decoder.close();
            throw e;
        }
    }

    private List<String> arguments() throws IOException {
        List<String> arguments = new ArrayList<>(List.of("-threads", "1"));
        // Without this a frame with a wrong checksum is decoded to noise. Some MP3 encoders write only wrong ones.
        if (track.isLossless() || track.codec().endsWith("ac3")) {
            arguments.addAll(List.of("-err_detect:a", "crccheck+explode"));
        }
        arguments.addAll(Ffmpeg.input(file.path()));
        String raw = MediaStream.rawFormat(format);
        String output = "-map 0:" + track.index() + " -ar " + track.rateHz() + " -ac " + track.channels()
                + track.layout().map(layout -> " -channel_layout " + layout).orElse("")
                + " -c:a pcm_" + raw + " -map_metadata -1 -map_chapters -1 -f tee"
                + " [f=framecrc:flush_packets=1]pipe:2|[f=" + raw + "]pipe:1";
        arguments.addAll(List.of(output.split(" ")));
        arguments.addAll(file.commonTimeOrigin());
        return arguments;
    }

    private boolean announce(String line) {
        Matcher packet = PACKET_LINE.matcher(line);
        if (packet.find()) {
            return announced.add(new long[] {Long.parseLong(packet.group(1)), Long.parseLong(packet.group(2))});
        }
        return line.startsWith("#");
    }

    private void readAhead() throws IOException {
        while (!ended && coming.size() < TimestampJumps.WINDOW_PACKETS) {
            long[] packet;
            try {
                packet = announced.take();
            } catch (InterruptedException e) {
                throw ChildProcess.interrupted();
            }
            byte[] bytes = packet == END ? new byte[0] : process.output().readNBytes((int) packet[1]);
            ended = packet == END || bytes.length < packet[1];
            if (ended) {
                process.awaitSuccess();
            } else if (bytes.length > 0) {
                coming.add(new Packet(packet[0], bytes.length / format.getFrameSize(), bytes));
            }
        }
    }

    @Override
    public double startSeconds() {
        return file.isTimed() ? startFrame / (double) track.rateHz() : 0;
    }

    @Override
    public int read() throws IOException {
        byte[] one = new byte[1];
        return read(one, 0, 1) == 1 ? one[0] & 0xFF : -1;
    }

    @Override
    public int read(byte[] bytes, int offset, int length) throws IOException {
        while (silentBytes == 0 && !current.hasRemaining()) {
            if (!nextPacket()) {
                return -1;
            }
        }
        int count = (int) Math.min(length, silentBytes > 0 ? silentBytes : current.remaining());
        if (silentBytes > 0) {
            Arrays.fill(bytes, offset, offset + count, (byte) (format.getSampleSizeInBits() <= 8 ? 0x80 : 0));
            silentBytes -= count;
        } else {
            current.get(bytes, offset, count);
        }
        return count;
    }

    private boolean nextPacket() throws IOException {
        readAhead();
        if (coming.isEmpty()) {
            return !process.errors().isEmpty() && addLoss(statedFrames() - frames, LONGEST_EDGE_LOSS_SECONDS);
        }
        if (frames == 0 && file.demuxer().equals("flac")) {
            // Each FLAC frame holds its own position, from 0.
            addLoss(startFrame + (long) track.number("start_pts"), LONGEST_EDGE_LOSS_SECONDS);
        }
        addLoss(jumps.advance(coming), LONGEST_JUMP_SECONDS);
        Packet packet = coming.remove(0);
        int kept = packet.frames() - (ended && coming.isEmpty() ? paddingFrames(packet) : 0);
        current = ByteBuffer.wrap(packet.bytes(), 0, kept * format.getFrameSize());
        frames += kept;
        return true;
    }

    private boolean addLoss(long lostFrames, double mostSeconds) {
        if (lostFrames <= 0 || lostFrames > mostSeconds * track.rateHz()) {
            return false;
        }
        losses.add(Marker.ofFrames(frames, frames + lostFrames));
        hasLosses = true;
        frames += lostFrames;
        silentBytes += lostFrames * format.getFrameSize();
        return true;
    }

    /** An encoder pads its last packet. MP4 states the true length, which ffmpeg before version 6 does not apply. */
    private int paddingFrames(Packet last) {
        long surplus = frames + last.frames() - trackFrames();
        boolean padded = file.demuxer().equals("mov") && !track.isLossless();
        return padded && surplus > 0 && surplus < last.frames() ? (int) surplus : 0;
    }

    private long trackFrames() {
        return Math.round(track.number("duration_ts") * track.number("time_base") * track.rateHz());
    }

    /** Returns the length if the format states it exactly, and else 0. */
    private long statedFrames() {
        return file.demuxer().matches("flac|wv|tta|ape") ? trackFrames() : 0;
    }

    @Override
    public long expectedFrames() {
        return Math.round(file.format().number("duration") * track.rateHz());
    }

    @Override
    public boolean hasVideo() {
        return file.hasVideo();
    }

    @Override
    public List<Marker> takeLosses() {
        List<Marker> taken = List.copyOf(losses);
        losses.clear();
        return taken;
    }

    @Override
    public Optional<String> warning(long framesRead) {
        double driftSeconds = Math.abs(jumps.lead() - startFrame) / (double) track.rateHz();
        if (hasVideo() && driftSeconds > NOTICED_OFFSET_SECONDS) {
            return Optional.of("its timestamps and its samples drift apart by " + Math.round(1000 * driftSeconds)
                    + " ms; repaired sound follows the samples, so check it against the picture near the end");
        }
        return Decoding.shortfall(framesRead, statedFrames())
                .or(() -> Optional.of(process.errors())
                        .filter(errors -> !errors.isEmpty() && !hasLosses)
                        .map(errors -> "ffmpeg reports damage, but not its place: " + errors));
    }

    @Override
    public void close() {
        process.close();
    }
}
