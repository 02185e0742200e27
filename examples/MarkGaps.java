import io.github.gapmend.Gapmend;
import io.github.gapmend.model.Marker;
import io.github.gapmend.model.Repair;
import io.github.gapmend.model.RepairListener;
import io.github.gapmend.model.RepairedStream;
import io.github.gapmend.model.Settings;
import java.io.File;
import javax.sound.sampled.AudioFileFormat;
import javax.sound.sampled.AudioSystem;

/**
 * Replaces the stretches that you name, in seconds, whatever they hold, and touches nothing else:
 *
 * <pre>
 * java -cp target/gapmend.jar examples/MarkGaps.java target/demo/damaged.wav marked.wav 1.7 1.71 3.7 3.75
 * </pre>
 */
public final class MarkGaps {
    private MarkGaps() {}

    public static void main(String[] args) throws Exception {
        if (args.length < 4 || args.length % 2 != 0 || new File(args[1]).exists()) {
            System.err.println("usage: MarkGaps IN NEW.wav START END [START END]... (NEW.wav must not exist)");
            System.exit(2);
        }
        Settings markersOnly = Settings.builder().detect(false).build();
        RepairListener printer = new RepairListener() {
            @Override
            public void repaired(Repair repair) {
                System.out.println("filled frames " + repair.gap().startFrame() + " to "
                        + repair.gap().endFrame() + " by " + repair.method());
            }
        };
        try (RepairedStream audio =
                Gapmend.wrap(AudioSystem.getAudioInputStream(new File(args[0])), markersOnly, printer)) {
            for (int i = 2; i < args.length; i += 2) {
                audio.markGap(Marker.ofSeconds(Double.parseDouble(args[i]), Double.parseDouble(args[i + 1])));
            }
            AudioSystem.write(audio, AudioFileFormat.Type.WAVE, new File(args[1]));
        }
    }
}
