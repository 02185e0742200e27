import io.github.gapmend.Concealer;
import io.github.gapmend.Gapmend;
import io.github.gapmend.model.Settings;
import java.io.File;
import java.io.IOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.SocketTimeoutException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.NavigableMap;
import java.util.Random;
import java.util.TreeMap;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import javax.sound.sampled.AudioFormat;
import javax.sound.sampled.AudioInputStream;
import javax.sound.sampled.AudioSystem;
import javax.sound.sampled.SourceDataLine;

/**
 * Sends a file to itself over UDP, loses one packet in twenty, and plays what arrives through a concealer:
 *
 * <pre>
 * java -cp target/gapmend.jar examples/UdpLoopback.java target/demo/original.wav
 * </pre>
 */
public final class UdpLoopback {
    private static final int PACKET_MILLIS = 10;
    private static final int JITTER_MILLIS = 100;
    private static final double LOSS_RATE = 0.05;

    private final DatagramSocket socket;
    private final int packetBytes;
    private final int packets;
    private final long startNanos = System.nanoTime();
    private final NavigableMap<Integer, byte[]> jitterBuffer = new TreeMap<>();

    private UdpLoopback(DatagramSocket socket, int packetBytes, int packets) {
        this.socket = socket;
        this.packetBytes = packetBytes;
        this.packets = packets;
    }

    public static void main(String[] args) throws Exception {
        if (args.length != 1) {
            System.err.println("usage: UdpLoopback FILE");
            System.exit(2);
        }
        AudioFormat format;
        byte[] audio;
        try (AudioInputStream file = AudioSystem.getAudioInputStream(new File(args[0]))) {
            format = file.getFormat();
            audio = file.readAllBytes();
        }
        int packetBytes = (int) Math.ceil(format.getFrameRate() * PACKET_MILLIS / 1000) * format.getFrameSize();
        Concealer concealer = Gapmend.openConcealer(format, Settings.defaults());
        try (DatagramSocket socket = new DatagramSocket(0, InetAddress.getLoopbackAddress());
                SourceDataLine line = AudioSystem.getSourceDataLine(format)) {
            socket.connect(socket.getLocalSocketAddress());
            line.open(format);
            UdpLoopback call = new UdpLoopback(socket, packetBytes, audio.length / packetBytes);
            FutureTask<Integer> sender = new FutureTask<>(() -> call.send(audio));
            new Thread(sender).start();
            int concealed = call.play(concealer, line);
            System.out.println(call.packets + " packets, " + sender.get() + " dropped, " + concealed + " concealed");
        }
    }

    /** Sends each packet in its time, behind its number. Returns how many it dropped instead. */
    private int send(byte[] audio) throws IOException, InterruptedException {
        Random network = new Random(1);
        int dropped = 0;
        for (int number = 0; number < packets; number++) {
            TimeUnit.MILLISECONDS.sleep(millisUntil(number * PACKET_MILLIS));
            byte[] packet = ByteBuffer.allocate(Integer.BYTES + packetBytes)
                    .putInt(number)
                    .put(audio, number * packetBytes, packetBytes)
                    .array();
            if (network.nextDouble() < LOSS_RATE) {
                dropped++;
            } else {
                socket.send(new DatagramPacket(packet, packet.length));
            }
        }
        return dropped;
    }

    /** Plays each packet when it is due, or a stand-in if it has not come. Returns the number of stand-ins. */
    private int play(Concealer concealer, SourceDataLine line) throws IOException {
        int concealed = 0;
        for (int number = 0; number < packets; number++) {
            byte[] packet = await(number);
            if (packet == null) {
                packet = new byte[packetBytes];
                concealer.conceal(packet, 0, packetBytes);
                concealed++;
            } else {
                concealer.receive(packet, 0, packetBytes);
            }
            line.write(packet, 0, packetBytes);
            // The line starts with enough queued to last while we wait for a packet that never comes.
            if (number == Math.min(2 * JITTER_MILLIS / PACKET_MILLIS, packets - 1)) {
                line.start();
            }
        }
        line.drain();
        return concealed;
    }

    private byte[] await(int number) throws IOException {
        byte[] bytes = new byte[Integer.BYTES + packetBytes];
        while (!jitterBuffer.containsKey(number)) {
            socket.setSoTimeout((int) Math.max(1, millisUntil(number * PACKET_MILLIS + JITTER_MILLIS)));
            try {
                socket.receive(new DatagramPacket(bytes, bytes.length));
            } catch (SocketTimeoutException tooLate) {
                return null;
            }
            jitterBuffer.put(ByteBuffer.wrap(bytes).getInt(), Arrays.copyOfRange(bytes, Integer.BYTES, bytes.length));
        }
        jitterBuffer.headMap(number).clear();
        return jitterBuffer.remove(number);
    }

    private long millisUntil(int millisFromStart) {
        return millisFromStart - TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - startNanos);
    }
}
