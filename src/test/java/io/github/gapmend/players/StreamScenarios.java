package io.github.gapmend.players;

import static io.github.gapmend.testing.Tune.FORMAT;
import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.file.StandardOpenOption.APPEND;
import static javax.sound.sampled.AudioFormat.Encoding.ULAW;

import io.github.gapmend.testing.Pcm16;
import io.github.gapmend.testing.RemoteFile;
import io.github.gapmend.testing.Sounds;
import io.github.gapmend.testing.Tune;
import io.github.gapmend.testing.Warnings;
import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.PipedInputStream;
import java.io.PipedOutputStream;
import java.lang.reflect.Proxy;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.Callable;
import javax.sound.sampled.AudioFileFormat;
import javax.sound.sampled.AudioFormat;
import javax.sound.sampled.AudioInputStream;
import javax.sound.sampled.AudioSystem;
import javax.sound.sampled.TargetDataLine;
import javax.sound.sampled.UnsupportedAudioFileException;
import javazoom.spi.mpeg.sampled.convert.DecodedMpegAudioInputStream;

/** {@link Scenarios} that read undamaged audio through the file readers and converters. */
final class StreamScenarios {
    private static final int HEADER_BYTES = 44;
    private static final AudioFormat PHONE = Pcm16.format(8000, 1);
    private static final int PACKET_BYTES = 320;
    private static final byte[] CALL = Pcm16.encode(Sounds.chord(1, 8000, 16_000));

    private StreamScenarios() {}

    public static Object readIntoAnArrayOfTheExactSize() throws Exception {
        AudioInputStream in = AudioSystem.getAudioInputStream(file(wav()));
        byte[] all = new byte[Tune.clean().length];
        int offset = 0;
        for (int count = 0; count != -1; count = in.read(all, offset, all.length - offset)) {
            offset += count;
        }
        return Arrays.equals(Tune.clean(), all);
    }

    public static Object oddCalls() throws Exception {
        AudioInputStream in = AudioSystem.getAudioInputStream(file(wav()));
        byte[] bytes = new byte[16];
        List<Callable<Object>> calls = List.of(
                () -> in.read(bytes, 0, 0),
                () -> in.read(bytes, 0, 3),
                () -> in.read(bytes, 0, 7),
                () -> in.read(bytes, 0, -4),
                () -> in.read(bytes, 12, 8),
                in::read,
                () -> in.skip(-4),
                () -> in.skip(Tune.clean().length - 9),
                in::available,
                () -> in.read(bytes, 0, 4000),
                () -> in.read(bytes, 0, 3),
                () -> in.read(bytes, 0, 0),
                () -> in.skip(4));
        return calls.stream().map(StreamScenarios::resultOf).toList();
    }

    public static Object callsAfterClose() throws Exception {
        AudioInputStream file = AudioSystem.getAudioInputStream(file(wav()));
        AudioInputStream array = AudioSystem.getAudioInputStream(new ByteArrayInputStream(wav()));
        List<Object> results = new ArrayList<>();
        for (AudioInputStream in : List.of(file, array)) {
            in.readNBytes(400);
            in.close();
            results.add(resultOf(() -> in.skip(4)));
            results.add(resultOf(() -> in.read(new byte[4])));
            results.add(resultOf(in::available));
        }
        return results;
    }

    public static Object readAfterCloseJustBeforeTheEnd() throws Exception {
        AudioInputStream in = AudioSystem.getAudioInputStream(file(wav()));
        in.readNBytes(Tune.clean().length - 40);
        in.close();
        return List.of(resultOf(() -> in.read(new byte[1])), resultOf(() -> in.read(new byte[4])));
    }

    /** Returns a digest of what random calls give, on a file, an array, a buffered stream and behind a converter. */
    public static Object randomCalls() throws Exception {
        byte[] wav = wav();
        File file = file(wav);
        List<Callable<AudioInputStream>> sources = List.of(
                () -> AudioSystem.getAudioInputStream(file),
                () -> AudioSystem.getAudioInputStream(new ByteArrayInputStream(wav)),
                () -> AudioSystem.getAudioInputStream(new BufferedInputStream(new ByteArrayInputStream(wav))),
                () -> AudioSystem.getAudioInputStream(ULAW, Tune.stream(Tune.clean())));
        Random random = new Random(1);
        List<Object> results = new ArrayList<>();
        for (int run = 0; run < 100; run++) {
            try (AudioInputStream in = sources.get(run % sources.size()).call()) {
                in.mark(wav.length);
                for (int call = 0; call < 12; call++) {
                    byte[] bytes = new byte[random.nextInt(1 << random.nextInt(19))];
                    switch (random.nextInt(8)) {
                        case 0 -> in.mark(wav.length);
                        case 1 -> in.reset();
                        case 2, 3 -> results.add(in.skip(bytes.length));
                        default -> results.add(List.of(in.read(bytes), Arrays.hashCode(bytes)));
                    }
                    results.add(in.available());
                }
            }
        }
        return results.hashCode();
    }

    public static Object openOnAnInterruptedThread() throws Exception {
        File file = file(wav());
        try (Warnings warnings = new Warnings()) {
            Thread.currentThread().interrupt();
            int length = AudioSystem.getAudioInputStream(file).readAllBytes().length;
            return List.of(length, Thread.interrupted(), warnings.messages());
        }
    }

    public static Object packetThroughAPipeOnOneThread() throws Exception {
        PipedOutputStream out = new PipedOutputStream();
        AudioInputStream in = muLaw(new PipedInputStream(out, CALL.length));
        ByteArrayOutputStream all = new ByteArrayOutputStream();
        for (int sent = 0; sent < CALL.length; sent += PACKET_BYTES) {
            out.write(CALL, sent, PACKET_BYTES);
            all.write(in.readNBytes(PACKET_BYTES / 2));
        }
        return Arrays.equals(muLaw(new ByteArrayInputStream(CALL)).readAllBytes(), all.toByteArray());
    }

    public static Object streamedWavReadAsAvailable() throws Exception {
        AudioInputStream in = streamedWav();
        return in.read(new byte[in.available()]);
    }

    public static Object streamedWavReadIn64Kilobytes() throws Exception {
        AudioInputStream in = streamedWav();
        return List.of(in.read(new byte[1 << 16]), in.read(new byte[1 << 16]), in.available());
    }

    /** Returns the most bytes that a read waited for. The microphone is muted after half a second. */
    public static Object mutedMicrophone() throws Exception {
        byte[] input = Arrays.copyOf(Arrays.copyOf(CALL, 8000), CALL.length);
        InputStream sound = new ByteArrayInputStream(input);
        TargetDataLine microphone = (TargetDataLine) Proxy.newProxyInstance(
                null, new Class<?>[] {TargetDataLine.class}, (line, method, arguments) -> switch (method.getName()) {
                    case "getFormat" -> PHONE;
                    case "available" -> 0;
                    default -> sound.read((byte[]) arguments[0], (int) arguments[1], (int) arguments[2]);
                });
        AudioInputStream in = AudioSystem.getAudioInputStream(ULAW, new AudioInputStream(microphone));
        int mostBytes = 0;
        ByteArrayOutputStream all = new ByteArrayOutputStream();
        for (int left = sound.available(); left > 0; left = sound.available()) {
            all.write(in.readNBytes(PACKET_BYTES / 2));
            mostBytes = Math.max(mostBytes, left - sound.available());
        }
        byte[] expected = muLaw(new ByteArrayInputStream(input)).readAllBytes();
        return List.of(mostBytes, Arrays.equals(expected, all.toByteArray()));
    }

    public static Object refilledBuffer() throws Exception {
        byte[] packet = new byte[PACKET_BYTES];
        InputStream buffer = new ByteArrayInputStream(packet);
        AudioInputStream in = muLaw(buffer);
        ByteArrayOutputStream all = new ByteArrayOutputStream();
        for (int sent = 0; sent < CALL.length; sent += PACKET_BYTES) {
            System.arraycopy(CALL, sent, packet, 0, PACKET_BYTES);
            buffer.reset();
            in.transferTo(all);
        }
        return List.of(
                all.size(), Arrays.equals(muLaw(new ByteArrayInputStream(CALL)).readAllBytes(), all.toByteArray()));
    }

    public static Object growingFileReadToItsEnd() throws Exception {
        return followGrowingFile(40_000, AudioInputStream::readAllBytes);
    }

    public static Object growingFileThatEndsInsideAFrame() throws Exception {
        return followGrowingFile(40_001, in -> in.readNBytes(in.available() / 4 * 4));
    }

    /** Sixty tracks of 40 s, whose histories together would not fit the heap. */
    public static Object playlistThatHoldsItsClosedTracks() throws Exception {
        File file = file(unfinishedHeader());
        for (int i = 0; i < 20; i++) {
            Files.write(file.toPath(), Tune.clean(), APPEND);
        }
        List<AudioInputStream> playlist = new ArrayList<>();
        while (playlist.size() < 60) {
            try (AudioInputStream track = AudioSystem.getAudioInputStream(file)) {
                playlist.add(track);
                track.readNBytes(Tune.clean().length);
            }
        }
        return playlist.size();
    }

    public static Object castToTheMp3Decoder() throws Exception {
        AudioInputStream mp3 = AudioSystem.getAudioInputStream(Tune.class.getResource("/players/clean.mp3"));
        DecodedMpegAudioInputStream in = (DecodedMpegAudioInputStream) AudioSystem.getAudioInputStream(FORMAT, mp3);
        return List.of(in.skipFrames(20), in.readNBytes(9001).length, in.read(), Arrays.hashCode(in.readAllBytes()));
    }

    public static Object listsOfEncodingsAndFormats() {
        return List.of(
                List.of(AudioSystem.getTargetEncodings(FORMAT)),
                List.of(AudioSystem.getTargetEncodings(ULAW)),
                List.of(AudioSystem.getTargetFormats(ULAW, PHONE)));
    }

    public static Object connectionsToAnUnsupportedUrl() throws Exception {
        return connectionsTo("/page", "No audio. ".repeat(100).getBytes(US_ASCII));
    }

    public static Object connectionsToAWavUrl() throws Exception {
        return connectionsTo("/take.wav", wav());
    }

    private static int connectionsTo(String path, byte[] content) throws IOException {
        RemoteFile file = new RemoteFile(content);
        try {
            AudioSystem.getAudioInputStream(file.at(path)).close();
            return file.connections();
        } catch (UnsupportedAudioFileException e) {
            return file.connections();
        }
    }

    private interface Reading {
        byte[] from(AudioInputStream in) throws IOException;
    }

    private static boolean followGrowingFile(int stepBytes, Reading reading) throws Exception {
        byte[] audio = Tune.clean();
        File file = file(unfinishedHeader());
        Files.write(file.toPath(), Arrays.copyOf(audio, stepBytes), APPEND);
        AudioInputStream in = AudioSystem.getAudioInputStream(file);
        ByteArrayOutputStream all = new ByteArrayOutputStream();
        for (int size = stepBytes; size < audio.length; size += stepBytes) {
            all.write(reading.from(in));
            Files.write(
                    file.toPath(), Arrays.copyOfRange(audio, size, Math.min(audio.length, size + stepBytes)), APPEND);
        }
        all.write(in.readAllBytes());
        return Arrays.equals(audio, all.toByteArray());
    }

    /** Opens a WAV stream of which half a second has come, and whose sender is still connected. */
    private static AudioInputStream streamedWav() throws Exception {
        PipedOutputStream out = new PipedOutputStream();
        InputStream pipe = new BufferedInputStream(new PipedInputStream(out, 1 << 20));
        out.write(unfinishedHeader());
        out.write(Tune.clean(), 0, Tune.RATE_HZ / 2 * Tune.FRAME_BYTES);
        return AudioSystem.getAudioInputStream(pipe);
    }

    private static AudioInputStream muLaw(InputStream pcm) {
        return AudioSystem.getAudioInputStream(ULAW, new AudioInputStream(pcm, PHONE, AudioSystem.NOT_SPECIFIED));
    }

    private static Object resultOf(Callable<Object> call) {
        try {
            return call.call();
        } catch (Exception e) {
            return e instanceof IndexOutOfBoundsException
                    ? "bounds"
                    : e.getClass().getSimpleName();
        }
    }

    private static byte[] wav() throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        AudioSystem.write(Tune.stream(Tune.clean()), AudioFileFormat.Type.WAVE, out);
        return out.toByteArray();
    }

    private static byte[] unfinishedHeader() throws IOException {
        return ByteBuffer.wrap(Arrays.copyOf(wav(), HEADER_BYTES))
                .order(ByteOrder.LITTLE_ENDIAN)
                .putInt(4, Integer.MAX_VALUE)
                .putInt(HEADER_BYTES - 4, Integer.MAX_VALUE - HEADER_BYTES)
                .array();
    }

    private static File file(byte[] content) throws IOException {
        Path path = Files.createTempFile("take", ".wav");
        return Files.write(path, content).toFile();
    }
}
