package io.github.gapmend.cli;

import io.github.gapmend.cli.io.BlockOutputStream;
import io.github.gapmend.pcm.Codecs;
import io.github.gapmend.pcm.SampleCodec;
import java.io.IOException;
import java.util.Arrays;
import java.util.function.DoubleConsumer;
import javax.sound.sampled.AudioFormat;
import javax.sound.sampled.AudioSystem;
import javax.sound.sampled.Line;
import javax.sound.sampled.LineUnavailableException;
import javax.sound.sampled.SourceDataLine;

/** The default output line, behind a conversion to 16 bits if it does not take a recording's own format. */
final class PlayDevice extends BlockOutputStream {
    private static final int WRITES_PER_SECOND = 20;
    private static final String MIXER_PROPERTY = "gapmend.mixer";

    private final SourceDataLine line;
    private final SampleCodec from;
    private final SampleCodec to;
    private final boolean converts;
    private final DoubleConsumer progress;

    private PlayDevice(SourceDataLine line, AudioFormat format, DoubleConsumer progress) {
        this.progress = progress;
        this.line = line;
        from = Codecs.of(format).orElseThrow();
        to = Codecs.of(line.getFormat()).orElseThrow();
        converts = !format.matches(line.getFormat());
    }

    /** Opens the device itself: the plugin's mixer would fill gaps that the user has chosen to hear. {@code progress} is told the seconds played. */
    static PlayDevice open(AudioFormat format, DoubleConsumer progress) throws IOException {
        String before = System.setProperty(MIXER_PROPERTY, "false");
        try {
            return new PlayDevice(startLine(format), format, progress);
        } finally {
            if (before == null) {
                System.clearProperty(MIXER_PROPERTY);
            } else {
                System.setProperty(MIXER_PROPERTY, before);
            }
        }
    }

    private static SourceDataLine startLine(AudioFormat format) throws IOException {
        if (!AudioSystem.isLineSupported(new Line.Info(SourceDataLine.class))) {
            throw new IOException("Java finds no audio output on this machine; gapmend repair writes a file instead");
        }
        AudioFormat usual = new AudioFormat(format.getSampleRate(), 16, format.getChannels(), true, false);
        // Files and devices disagree on where the spare bits of a sample go.
        boolean padded = format.getSampleSizeInBits() * format.getChannels() != 8 * format.getFrameSize();
        try {
            return start(padded ? usual : format);
        } catch (IOException refused) {
            return start(usual);
        }
    }

    private static SourceDataLine start(AudioFormat format) throws IOException {
        try {
            SourceDataLine line = AudioSystem.getSourceDataLine(format);
            line.open(format);
            line.start();
            return line;
        } catch (LineUnavailableException | IllegalArgumentException e) {
            throw new IOException("the audio output is busy, or cannot play " + format, e);
        }
    }

    @Override
    public void write(byte[] bytes, int offset, int length) throws IOException {
        int stepBytes = (int) Math.ceil(from.format().rateHz() / WRITES_PER_SECOND) * from.frameBytes();
        for (int done = 0; done < length; done += stepBytes) {
            byte[] step = Arrays.copyOfRange(bytes, offset + done, offset + Math.min(length, done + stepBytes));
            byte[] played = converts ? convert(step, step.length / from.frameBytes()) : step;
            if (line.write(played, 0, played.length) < played.length) {
                throw new IOException("the audio output has stopped");
            }
            progress.accept(line.getMicrosecondPosition() / 1e6);
        }
    }

    private byte[] convert(byte[] bytes, int frames) {
        byte[] converted = new byte[frames * to.frameBytes()];
        double[] samples = new double[frames];
        for (int channel = 0; channel < from.format().channels(); channel++) {
            from.decode(bytes, 0, channel, samples, 0, frames);
            to.encode(samples, 0, converted, 0, channel, frames);
        }
        return converted;
    }

    void drain() {
        line.drain();
    }

    @Override
    public void close() {
        line.close();
    }
}
