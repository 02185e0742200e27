package io.github.gapmend.file;

import io.github.gapmend.file.container.AudioFileHeader;
import io.github.gapmend.file.container.ByteSource;
import io.github.gapmend.file.container.Chunks;
import io.github.gapmend.file.container.Container;
import io.github.gapmend.file.container.ForeignFormatException;
import io.github.gapmend.file.container.FramePositions;
import io.github.gapmend.file.container.HeaderLengths;
import io.github.gapmend.file.decoder.Decoders;
import io.github.gapmend.file.label.Label;
import io.github.gapmend.file.label.WavRegions;
import io.github.gapmend.model.Marker;
import java.io.BufferedInputStream;
import java.io.Closeable;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PushbackInputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.LongUnaryOperator;
import java.util.function.Supplier;
import javax.sound.sampled.AudioFormat;
import javax.sound.sampled.AudioInputStream;
import javax.sound.sampled.AudioSystem;
import org.jspecify.annotations.Nullable;

/**
 * An audio file or pipe, read once from front to back: {@link #copyHeader}, then the stream that it returns, then {@link
 * #copyTrailer}. The three together are every byte of the input. The samples are as stored, never repaired.
 */
public final class Recording implements Closeable {
    private static final int BUFFER_BYTES = 1 << 15;

    // Recorders pad a file out to a block of at most this size. More is likely to be audio.
    private static final int MOST_PADDING_BYTES = 1 << 16;

    private final AudioFileHeader header;
    private final PushbackInputStream bytes;
    private final WholeFrames samples;
    private final @Nullable FileChannel file;
    private final @Nullable Decoding decoding;
    private final PipedMetadata piped = new PipedMetadata();
    private final long frames;
    private final boolean statesLengths;

    // As at opening. A file that grows, perhaps by its own copy, must still come to an end.
    private final long storedBytes;

    private Consumer<Marker> lossEcho = loss -> {};

    private Recording(
            ByteSource source, Supplier<InputStream> in, @Nullable FileChannel file, @Nullable Decoding decoding)
            throws IOException {
        header = AudioFileHeader.of(source);
        statesLengths = HeaderLengths.areWritten(source, header);
        this.file = file;
        this.decoding = decoding;
        int frameBytes = header.format().getFrameSize();
        storedBytes = file == null ? AudioFileHeader.TO_THE_END : file.size();
        long sampleBytes = Math.max(0, Math.min(header.sampleBytes(), storedBytes - header.firstByte()));
        frames = file == null ? AudioSystem.NOT_SPECIFIED : sampleBytes / frameBytes;
        bytes = new PushbackInputStream(new BufferedInputStream(in.get(), BUFFER_BYTES), frameBytes);
        samples = new WholeFrames(bytes, frameBytes, sampleBytes);
    }

    /** Opens a WAV, AIFF or AU file, or decodes another format to WAV if its provider is on the classpath. */
    public static Recording open(Path path) throws IOException {
        if (Files.readAttributes(path, BasicFileAttributes.class).isOther()) {
            return ofPipe(new FileInputStream(path.toFile()), null);
        }
        FileChannel file = FileChannel.open(path);
        try {
            return new Recording(ByteSource.of(file), () -> Channels.newInputStream(file), file, null);
        } catch (ForeignFormatException e) {
            file.close();
            return decoded(
                    Decoders.asWav(path, e.format()).orElseThrow(() -> e),
                    framesRead -> Decoding.shortfall(framesRead, e.format().frames()));
        } catch (IOException e) {
            file.close();
            throw e;
        }
    }

    /** Opens WAV, AIFF or AU bytes that can be read only once. */
    public static Recording open(InputStream pipe) throws IOException {
        return ofPipe(pipe, null);
    }

    /** Opens the output of a decoder, which is a WAV file of unknown length. */
    public static Recording decoded(InputStream wav, Decoding decoding) throws IOException {
        return ofPipe(wav, decoding);
    }

    private static Recording ofPipe(InputStream pipe, @Nullable Decoding decoding) throws IOException {
        PipeSource source = new PipeSource(pipe);
        try {
            return new Recording(source, source::replay, null, decoding);
        } catch (IOException e) {
            pipe.close();
            throw e instanceof ForeignFormatException foreign ? foreign.inPipe() : e;
        }
    }

    /** Returns whether the file is in a format that would come out as WAV, given a decoder. */
    public static boolean needsDecoder(Path path) {
        if (!Files.isRegularFile(path)) {
            return false;
        }
        try (FileChannel file = FileChannel.open(path)) {
            AudioFileHeader.of(ByteSource.of(file));
            return false;
        } catch (IOException e) {
            return e instanceof ForeignFormatException;
        }
    }

    /** Returns whether {@link #open(Path)} succeeds, as it does for other formats if their provider is there. */
    public static boolean canOpen(Path path) {
        try {
            open(path).close();
            return true;
        } catch (IOException e) {
            return false;
        }
    }

    public AudioFormat format() {
        return header.format();
    }

    /** Returns the kind of file that a copy is. */
    public Container container() {
        return header.container();
    }

    /** Returns where the samples start, in a copy and, if it {@linkplain #canBeReadAgain is a plain file}, here. */
    public long firstSampleByte() {
        return header.firstByte();
    }

    /** Returns false for a pipe, and for a file that had to be decoded. */
    public boolean canBeReadAgain() {
        return file != null;
    }

    /** Has the samples written to {@code echo} too, as they are read. */
    public void echoSamplesTo(OutputStream echo) {
        samples.echoTo(echo);
    }

    /** Returns the length, or -1 if only reading to the end will tell. */
    public long frames() {
        return frames;
    }

    /** Returns the length or an estimate of it, for showing progress; perhaps -1. */
    public long expectedFrames() {
        return decoding == null ? frames : decoding.expectedFrames();
    }

    /** Returns whether it is the sound of a video, with which it has to stay in step. */
    public boolean hasVideo() {
        return decoding != null && decoding.hasVideo();
    }

    /** Returns when it starts, counted from the start of the other streams of its file. */
    public double startSeconds() {
        return decoding == null ? 0 : decoding.startSeconds();
    }

    /** Returns what the decoder has found to be lost since the last call. Ask after each read of the samples. */
    public List<Marker> takeLosses() {
        List<Marker> losses = decoding == null ? List.of() : decoding.takeLosses();
        losses.forEach(lossEcho);
        return losses;
    }

    /** Has the losses passed to {@code echo} too, as they are taken. */
    public void echoLossesTo(Consumer<Marker> echo) {
        lossEcho = echo;
    }

    /** Returns how many frames have been taken from the samples so far. */
    public long framesRead() {
        return samples.framesRead();
    }

    private long sampleBytesRead() {
        return framesRead() * format().getFrameSize();
    }

    /** Returns the WAV regions that bear one of these names. A pipe has none, since they follow the samples. */
    public List<Label> regions(List<String> damageNames) throws IOException {
        return file == null ? List.of() : WavRegions.named(damageNames, ByteSource.of(file));
    }

    /** Returns the regions that a pipe, once it is all read, turns out to have had. */
    public List<Label> missedRegions(List<String> damageNames) {
        try {
            return WavRegions.named(damageNames, piped.around(header.firstByte(), sampleBytesRead()));
        } catch (IOException e) {
            // They could not have been used anyway, and the audio has been written.
            return List.of();
        }
    }

    /** Returns whether the header gives the length of the samples. */
    public boolean statesLengths() {
        return header.sampleBytes() != AudioFileHeader.TO_THE_END;
    }

    /** Returns whether, now that all is read, the header turns out to lack the lengths that other programs need. */
    public boolean lacksLengths() {
        return !statesLengths && decoding == null && framesRead() > 0;
    }

    /** Returns what a user should know, once all is read, about a length that is not the one in the header. */
    public Optional<String> lengthWarning() throws IOException {
        if (decoding != null) {
            return decoding.warning(framesRead());
        }
        if (header.sampleBytes() == AudioFileHeader.TO_THE_END) {
            return Optional.empty();
        }
        if (file == null) {
            return cutOff(header.sampleBytes() - sampleBytesRead());
        }
        long end = header.firstByte() + header.sampleBytes();
        long surplusBytes = storedBytes - end;
        ByteSource source = ByteSource.of(file);
        if (surplusBytes > MOST_PADDING_BYTES
                && !Chunks.startsAt(source, end)
                && !Chunks.startsAt(source, end + end % 2)) {
            return Optional.of("the last " + surplusBytes
                    + " bytes lie beyond the length in the header, and are not searched for gaps");
        }
        return cutOff(-surplusBytes);
    }

    private Optional<String> cutOff(long missingBytes) {
        return missingBytes < format().getFrameSize()
                ? Optional.empty()
                : Optional.of("the recording is cut off: its header promises " + missingBytes + " more bytes");
    }

    /** Copies all that precedes the samples, and returns them. */
    public AudioInputStream copyHeader(OutputStream out) throws IOException {
        if (!copy(header.firstByte(), out)) {
            throw AudioFileHeader.broken("the file ends before its samples start");
        }
        return new AudioInputStream(samples, format(), frames);
    }

    /** Copies all that follows the samples, once they have been read to their end and all but some written. */
    public void copyTrailer(OutputStream out, long removedFrames) throws IOException {
        long trailerBytes = storedBytes - header.firstByte() - sampleBytesRead();
        // A chunk is padded to an even size, so an odd number of bytes less changes its padding.
        if (removedFrames * format().getFrameSize() % 2 == 1
                && container() != Container.AU
                && header.sampleBytes() == sampleBytesRead()) {
            if (sampleBytesRead() % 2 == 0) {
                out.write(0);
            } else if (trailerBytes-- > 0) {
                int first = bytes.read();
                if (first > 0) {
                    bytes.unread(first);
                    trailerBytes++;
                }
            }
        }
        copy(trailerBytes, out);
    }

    /** Returns whether the input held that many bytes. */
    private boolean copy(long count, OutputStream out) throws IOException {
        byte[] buffer = new byte[(int) Math.max(0, Math.min(BUFFER_BYTES, count))];
        long left = count;
        while (left > 0) {
            int read = bytes.read(buffer, 0, (int) Math.min(left, buffer.length));
            if (read < 0) {
                return false;
            }
            out.write(buffer, 0, read);
            if (file == null) {
                piped.append(buffer, read);
            }
            left -= read;
        }
        return true;
    }

    /**
     * Writes the true lengths into a finished copy: always for decoded audio, whose header went out before they were
     * known, and if asked for a header that lacks them or promises more than there is. If frames were cut out, its cues
     * and loops move too.
     *
     * @param moved gives the frame of the copy for each of the input
     */
    public void completeCopy(FileChannel copy, boolean fixHeader, LongUnaryOperator moved) throws IOException {
        long sampleBytes = moved.applyAsLong(framesRead()) * format().getFrameSize();
        boolean cutOff = header.sampleBytes() - sampleBytesRead() >= format().getFrameSize();
        boolean shortened = sampleBytes < sampleBytesRead();
        if (decoding != null || shortened || (fixHeader && (lacksLengths() || cutOff))) {
            HeaderLengths.write(copy, header, sampleBytes);
        }
        if (shortened) {
            FramePositions.move(copy, header, sampleBytes, moved);
        }
    }

    @Override
    public void close() throws IOException {
        bytes.close();
    }
}
