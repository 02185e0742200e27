package io.github.gapmend.file;

import io.github.gapmend.file.container.ByteSource;
import io.github.gapmend.file.label.Label;
import io.github.gapmend.file.label.LabelFile;
import io.github.gapmend.file.label.WavRegions;
import io.github.gapmend.log.Log;
import io.github.gapmend.model.Marker;
import io.github.gapmend.model.Settings;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** The markers that come with an audio file, for a player that must go on whatever is wrong with them. */
public final class FileMarkers {
    // A marker takes about 128 bytes on its way into the engine, and may have a quarter of the host's heap.
    private static final int HEAP_BYTES_A_LABEL = 4 * 128;

    private FileMarkers() {}

    /** Returns the labels of the file's sidecar and its WAV regions named as damage. What is unreadable is logged. */
    public static List<Marker> forPlayback(Path audioFile, Settings settings) {
        List<Marker> markers = new ArrayList<>();
        try {
            sidecarLabels(LabelFile.sidecarOf(audioFile)).forEach(label -> markers.add(label.marker()));
        } catch (IOException | RuntimeException e) {
            Log.warn("the label file of " + audioFile + " is ignored: " + e.getMessage());
        }
        // Opening a named pipe would wait for a writer, or take the player's bytes.
        if (Files.isRegularFile(audioFile)) {
            try (FileChannel file = FileChannel.open(audioFile)) {
                WavRegions.named(settings.regionNames(), ByteSource.of(file))
                        .forEach(label -> markers.add(label.marker()));
            } catch (IOException | RuntimeException e) {
                Log.warn("the regions of " + audioFile + " are ignored: " + e.getMessage());
            }
        }
        return markers;
    }

    private static List<Label> sidecarLabels(Path sidecar) throws IOException {
        if (!Files.isRegularFile(sidecar)) {
            return List.of();
        }
        LabelFile file = LabelFile.read(sidecar);
        long mostLabels = Runtime.getRuntime().maxMemory() / HEAP_BYTES_A_LABEL;
        if (file.labels().size() > mostLabels) {
            throw new IOException("it holds more than the limit of " + mostLabels + " labels for this heap");
        }
        file.faults().forEach(fault -> Log.warn(sidecar + ", " + fault + "; the line is ignored"));
        return file.labels();
    }
}
