package io.github.gapmend.engine;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.mockito.ArgumentMatchers.any;
import static org.mockito.ArgumentMatchers.anyInt;
import static org.mockito.ArgumentMatchers.anyLong;
import static org.mockito.Mockito.doThrow;
import static org.mockito.Mockito.mock;
import static org.mockito.Mockito.mockConstruction;
import static org.mockito.Mockito.mockStatic;

import io.github.gapmend.detect.dropout.DropoutDetector;
import io.github.gapmend.detect.dropout.DropoutLocator;
import io.github.gapmend.model.Marker;
import io.github.gapmend.model.RepairListener;
import io.github.gapmend.model.RepairedStream;
import io.github.gapmend.model.Settings;
import io.github.gapmend.testing.Take;
import io.github.gapmend.testing.Warnings;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mockito.MockedConstruction;
import org.mockito.MockedStatic;

/** A part that fails costs a warning, and playback goes on. */
class FaultsTest {
    private static final Take TAKE = Take.of(1, 8000).losing(4000, 4080);
    private static final byte[] EXPECTED = TAKE.repaired();

    private final Warnings warnings = new Warnings();

    @AfterEach
    void stopListening() {
        warnings.close();
    }

    @ParameterizedTest
    @ValueSource(classes = {IllegalStateException.class, IOException.class})
    void listenerThatThrows_changesNothing(Class<? extends Exception> kind) throws IOException {
        RepairListener listener = mock(RepairListener.class, call -> {
            throw kind.getConstructor().newInstance();
        });
        RepairedStream stream = TAKE.wrap(TAKE.source(), Take.MARKED_ONLY, listener);
        stream.readNBytes(100 * Take.FRAME_BYTES);
        stream.markGap(Marker.ofFrames(10, 20));

        assertArrayEquals(Take.slice(EXPECTED, 100, 8000), Take.drain(stream));
        assertEquals(List.of("a repair listener failed", "a repair listener failed"), warnings.messages());
    }

    @Test
    void detectorThatThrows_leavesMarkersWorking() {
        try (MockedConstruction<DropoutDetector> detectors = mockConstruction(
                DropoutDetector.class,
                (detector, context) ->
                        doThrow(new IllegalStateException()).when(detector).accept(any(), anyInt()))) {
            assertArrayEquals(EXPECTED, TAKE.repaired(Settings.defaults()));
            assertEquals(1, detectors.constructed().size());
            assertEquals(1, warnings.messages().size());
        }
    }

    @Test
    void locatorThatThrows_costsOnlyItsPoint() {
        try (MockedStatic<DropoutLocator> locator = mockStatic(DropoutLocator.class)) {
            locator.when(() -> DropoutLocator.locate(any(), any(), anyLong(), any()))
                    .thenThrow(new IllegalStateException());

            assertArrayEquals(EXPECTED, TAKE.marking(Marker.ofFrames(50, 50)).repaired());
            assertEquals(1, warnings.messages().size());
        }
    }
}
