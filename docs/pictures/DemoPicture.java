import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.image.BufferedImage;
import java.io.File;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.ShortBuffer;
import javax.imageio.ImageIO;
import javax.sound.sampled.AudioInputStream;
import javax.sound.sampled.AudioSystem;
import javax.sound.sampled.UnsupportedAudioFileException;

/**
 * Draws the spectrograms of the demo before and after the repair. Gapmend must not be on the classpath, or it would
 * repair the damaged file as it is read.
 *
 * <pre>mvn -q -Pdemo && java docs/pictures/DemoPicture.java target/demo docs/pictures/demo.png</pre>
 */
public final class DemoPicture {
    private static final int WIDTH = 1100;
    private static final int HEIGHT = 220;
    private static final int LEFT = 56;
    private static final int MARGIN = 30;
    private static final int WINDOW_FRAMES = 2048;
    private static final int HIGHEST_HZ = 3000;
    private static final double TOP_DB = -18;
    private static final double RANGE_DB = 66;
    private static final int[] PALETTE = {0x05051a, 0x35186b, 0xa82f6e, 0xf5873a, 0xfdf6c0};

    private DemoPicture() {}

    public static void main(String[] args) throws IOException, UnsupportedAudioFileException {
        System.setProperty("java.awt.headless", "true");
        BufferedImage image =
                new BufferedImage(LEFT + WIDTH + MARGIN, 2 * HEIGHT + 4 * MARGIN, BufferedImage.TYPE_INT_RGB);
        Graphics2D graphics = image.createGraphics();
        graphics.fillRect(0, 0, image.getWidth(), image.getHeight());
        graphics.setColor(Color.BLACK);
        graphics.setFont(new Font(Font.SANS_SERIF, Font.PLAIN, 14));
        graphics.setRenderingHint(RenderingHints.KEY_TEXT_ANTIALIASING, RenderingHints.VALUE_TEXT_ANTIALIAS_ON);
        graphics.translate(LEFT, MARGIN);
        drawPanel(graphics, "Before: six gaps of 3 to 300 ms", new File(args[0], "damaged.wav"));
        graphics.translate(0, HEIGHT + 2 * MARGIN);
        drawPanel(graphics, "After: found and filled with the default settings", new File(args[0], "repaired.wav"));
        ImageIO.write(image, "png", new File(args[1]));
    }

    private static void drawPanel(Graphics2D graphics, String title, File wav)
            throws IOException, UnsupportedAudioFileException {
        try (AudioInputStream audio = AudioSystem.getAudioInputStream(wav)) {
            double rateHz = audio.getFormat().getFrameRate();
            double[] samples = firstChannel(audio);
            graphics.drawImage(spectrogram(samples, rateHz), 0, 0, null);
            graphics.drawString(title, 0, -8);
            for (int second = 0; second * rateHz <= samples.length; second++) {
                int x = (int) (WIDTH * second * rateHz / samples.length);
                graphics.drawLine(x, HEIGHT, x, HEIGHT + 4);
                graphics.drawString(second + " s", x - 10, HEIGHT + 19);
            }
            for (int hz = 0; hz <= HIGHEST_HZ; hz += 1000) {
                graphics.drawString(hz / 1000 + " kHz", 8 - LEFT, HEIGHT - HEIGHT * hz / HIGHEST_HZ + 5);
            }
        }
    }

    private static double[] firstChannel(AudioInputStream audio) throws IOException {
        ShortBuffer interleaved = ByteBuffer.wrap(audio.readAllBytes())
                .order(ByteOrder.LITTLE_ENDIAN)
                .asShortBuffer();
        int channels = audio.getFormat().getChannels();
        double[] samples = new double[interleaved.limit() / channels];
        for (int i = 0; i < samples.length; i++) {
            samples[i] = interleaved.get(i * channels) / 32768.0;
        }
        return samples;
    }

    private static BufferedImage spectrogram(double[] samples, double rateHz) {
        BufferedImage image = new BufferedImage(WIDTH, HEIGHT, BufferedImage.TYPE_INT_RGB);
        double[] windowed = new double[WINDOW_FRAMES];
        for (int x = 0; x < WIDTH; x++) {
            int start = (int) ((long) x * samples.length / WIDTH) - WINDOW_FRAMES / 2;
            for (int i = 0; i < WINDOW_FRAMES; i++) {
                double hann = 0.5 - 0.5 * Math.cos(2 * Math.PI * i / WINDOW_FRAMES);
                windowed[i] = start + i < 0 || start + i >= samples.length ? 0 : hann * samples[start + i];
            }
            for (int y = 0; y < HEIGHT; y++) {
                double frequencyHz = HIGHEST_HZ * (HEIGHT - y - 0.5) / HEIGHT;
                image.setRGB(x, y, colour(levelDb(windowed, 2 * Math.PI * frequencyHz / rateHz)));
            }
        }
        return image;
    }

    /** Returns the level at one frequency by Goertzel's recursion. A sine at full scale has 0 dB. */
    private static double levelDb(double[] windowed, double radians) {
        double coefficient = 2 * Math.cos(radians);
        double last = 0;
        double beforeLast = 0;
        for (double sample : windowed) {
            double next = sample + coefficient * last - beforeLast;
            beforeLast = last;
            last = next;
        }
        double power = last * last + beforeLast * beforeLast - coefficient * last * beforeLast;
        return 10 * Math.log10(Math.max(power, 1e-20)) - 20 * Math.log10(WINDOW_FRAMES / 4.0);
    }

    /** Rounds the level to steps of 2 dB, which keeps the file small. */
    private static int colour(double levelDb) {
        double share = Math.max(0, Math.min(1, 1 + (2 * Math.round(levelDb / 2) - TOP_DB) / RANGE_DB));
        double position = share * (PALETTE.length - 1);
        int lower = Math.min((int) position, PALETTE.length - 2);
        int rgb = 0;
        for (int shift = 0; shift < 24; shift += 8) {
            int from = PALETTE[lower] >> shift & 0xff;
            int to = PALETTE[lower + 1] >> shift & 0xff;
            rgb |= (int) Math.round(from + (position - lower) * (to - from)) << shift;
        }
        return rgb;
    }
}
