package io.github.gapmend.cli;

import static io.github.gapmend.testing.AudioFiles.text;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.gapmend.testing.AudioFiles;
import io.github.gapmend.testing.Pcm16;
import java.io.ByteArrayInputStream;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.util.Arrays;
import javax.sound.sampled.AudioFileFormat;
import javax.sound.sampled.AudioFormat;
import javax.sound.sampled.AudioInputStream;
import javax.sound.sampled.AudioSystem;
import javax.sound.sampled.UnsupportedAudioFileException;
import javax.sound.sampled.spi.AudioFileReader;
import org.junit.jupiter.api.Test;

/** A format that only another provider can read, with Gapmend's own providers on the classpath as well. */
class DecodedFormatTest extends InFolder {
    private static final byte[] TOY = AudioFiles.join(text("TOY!"), Pcm16.encode(CUT));
    private static final int HEADER_BYTES = 80;

    @Test
    void foreignFile_comesOutAsAWavFileOfTheRightLength() throws IOException {
        CommandRun run = runWithProvider("repair", write("a.toy", TOY), "--out-dir", path("out"));

        byte[] wav = read("out/a.wav");
        ByteBuffer header = ByteBuffer.wrap(wav).order(ByteOrder.LITTLE_ENDIAN);
        assertEquals(wav.length - 8, header.getInt(4));
        assertEquals(2 * CUT.length, header.getInt(HEADER_BYTES - 4));
        assertTrue(isRepaired(AudioFiles.wav(Pcm16.decode(Arrays.copyOfRange(wav, HEADER_BYTES, wav.length), 1))));
        assertTrue(run.out().contains("repaired 1 gap"), run.out());
    }

    @Test
    void decodedAudio_hasNotBeenThroughThePlugin() throws IOException {
        byte[] wav = runWithProvider("repair", write("a.toy", TOY), "-o", "-", "--no-detect")
                .output();

        assertArrayEquals(Pcm16.encode(CUT), Arrays.copyOfRange(wav, HEADER_BYTES, wav.length));
    }

    @Test
    void decoderThatThrows_givesOneLineAndNoOutput() throws IOException {
        runWithProvider("repair", write("a.toy", text("TOY!")), "-o", path("a.wav"))
                .assertFailedInOneLine("the decoder failed");

        assertFalse(Files.exists(path("a.wav")));
    }

    @Test
    void decoderThatGivesLessThanTheFileStates_isWarnedOf() throws IOException {
        byte[] flac = AudioFiles.join(text("fLaC"), new byte[18], AudioFiles.ints(ByteOrder.BIG_ENDIAN, 500));

        CommandRun run = runWithProvider("repair", write("a.flac", flac), "-o", path("a.wav"));

        assertTrue(run.assertSucceeded().err().contains("gave only 11 of its 500 frames"), run.err());
    }

    @Test
    void providerWithoutItsDependencies_givesOneLine() throws IOException {
        runWith(IncompleteReader.class, "scan", write("a.toy", TOY))
                .assertFailedInOneLine("add the jars that it depends on (toy/Codec)");
    }

    @Test
    void providerThatKnowsTheFormatButCannotDecodeIt_isNotAskedFor() throws IOException {
        runWith(MpegReader.class, "scan", write("a.mp3", TOY))
                .assertFailedInOneLine("the provider on the classpath cannot decode MPEG-TOY with 6 channels");
    }

    @Test
    void mpegFramesFoundInAnotherFormat_areNotBelieved() throws IOException {
        runWith(MpegReader.class, "scan", write("a.m4a", TOY)).assertFailedInOneLine("not a WAV, AIFF or AU file");
    }

    private CommandRun runWithProvider(Object... arguments) throws IOException {
        return runWith(ToyReader.class, arguments);
    }

    private CommandRun runWith(Class<? extends AudioFileReader> reader, Object... arguments) throws IOException {
        write("provider/META-INF/services/" + AudioFileReader.class.getName(), text(reader.getName()));
        Thread thread = Thread.currentThread();
        ClassLoader usual = thread.getContextClassLoader();
        try (URLClassLoader loader =
                new URLClassLoader(new URL[] {path("provider").toUri().toURL()}, usual)) {
            thread.setContextClassLoader(loader);
            return CommandRun.of(arguments);
        } finally {
            thread.setContextClassLoader(usual);
        }
    }

    /** A provider whose jar came without the one that holds its codec. */
    public static final class IncompleteReader extends ToyReader {
        @Override
        public AudioInputStream getAudioInputStream(File file) {
            throw new NoClassDefFoundError("toy/Codec");
        }
    }

    /** Takes any file for MPEG audio of a kind that nothing decodes. */
    public static final class MpegReader extends ToyReader {
        @Override
        public AudioInputStream getAudioInputStream(File file) {
            AudioFormat format = new AudioFormat(new AudioFormat.Encoding("MPEG-TOY"), 8000, -1, 6, -1, -1, false);
            return new AudioInputStream(InputStream.nullInputStream(), format, AudioSystem.NOT_SPECIFIED);
        }
    }

    /** Like real decoders, it reads only files, knows no length, and often gives no bytes before the end. */
    public static class ToyReader extends AudioFileReader {
        @Override
        public AudioInputStream getAudioInputStream(File file) throws IOException {
            byte[] bytes = Files.readAllBytes(file.toPath());
            InputStream samples = new ByteArrayInputStream(bytes, 4, bytes.length);
            return new AudioInputStream(samples, Pcm16.format(AudioFiles.RATE_HZ, 1), AudioSystem.NOT_SPECIFIED) {
                private int reads;

                @Override
                public int read(byte[] into, int offset, int length) throws IOException {
                    if (bytes.length == 4) {
                        throw new IllegalStateException("no frames");
                    }
                    return reads++ % 2 == 0 ? 0 : super.read(into, offset, Math.min(length, 1000));
                }
            };
        }

        @Override
        public AudioInputStream getAudioInputStream(InputStream stream) throws UnsupportedAudioFileException {
            throw new UnsupportedAudioFileException();
        }

        @Override
        public AudioInputStream getAudioInputStream(URL url) throws UnsupportedAudioFileException {
            throw new UnsupportedAudioFileException();
        }

        @Override
        public AudioFileFormat getAudioFileFormat(File file) throws UnsupportedAudioFileException {
            throw new UnsupportedAudioFileException();
        }

        @Override
        public AudioFileFormat getAudioFileFormat(InputStream stream) throws UnsupportedAudioFileException {
            throw new UnsupportedAudioFileException();
        }

        @Override
        public AudioFileFormat getAudioFileFormat(URL url) throws UnsupportedAudioFileException {
            throw new UnsupportedAudioFileException();
        }
    }
}
