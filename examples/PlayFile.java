import java.io.File;
import javax.sound.sampled.AudioFormat;
import javax.sound.sampled.AudioInputStream;
import javax.sound.sampled.AudioSystem;
import javax.sound.sampled.SourceDataLine;

/**
 * A player that knows only the JDK. The classpath alone decides whether dropouts are heard:
 *
 * <pre>
 * java examples/PlayFile.java target/demo/damaged.wav
 * java -cp target/gapmend.jar examples/PlayFile.java target/demo/damaged.wav
 * </pre>
 */
public final class PlayFile {
    private PlayFile() {}

    public static void main(String[] args) throws Exception {
        if (args.length != 1) {
            System.err.println("usage: PlayFile FILE");
            System.exit(2);
        }
        try (AudioInputStream file = AudioSystem.getAudioInputStream(new File(args[0]))) {
            AudioFormat stored = file.getFormat();
            AudioFormat pcm = new AudioFormat(stored.getSampleRate(), 16, stored.getChannels(), true, false);
            try (AudioInputStream audio = AudioSystem.getAudioInputStream(pcm, file);
                    SourceDataLine line = AudioSystem.getSourceDataLine(pcm)) {
                line.open(pcm);
                line.start();
                byte[] buffer = new byte[1024 * pcm.getFrameSize()];
                for (int count = audio.read(buffer); count >= 0; count = audio.read(buffer)) {
                    line.write(buffer, 0, count);
                }
                line.drain();
            }
        }
    }
}
