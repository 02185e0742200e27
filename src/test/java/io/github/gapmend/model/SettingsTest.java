package io.github.gapmend.model;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.gapmend.testing.Warnings;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SettingsTest {
    private static final Settings ALL_CHANGED = Settings.builder()
            .enabled(false)
            .mixer(false)
            .detect(false)
            .find(Set.of(DamageKind.SPLICES, DamageKind.DROPOUTS))
            .sensitivity(0.25)
            .method(Method.OUDRE)
            .maxLatency(Duration.ofNanos(2_500_000))
            .maxGap(Duration.ofSeconds(3))
            .janssenUpTo(Duration.ofMillis(11))
            .sinusoidalFrom(Duration.ofMillis(333))
            .history(Duration.ZERO)
            .regionNames(List.of(" lost ", "", "drop out"))
            .build();
    private static final List<String> ALL_CHANGED_AS_TEXT = List.of(
            "enabled=false",
            "mixer=false",
            "detect=false",
            "find=dropouts,splices",
            "sensitivity=0.25",
            "method=oudre",
            "max-latency=2.5",
            "max-gap=3000",
            "janssen-up-to=11",
            "sinusoidal-from=333",
            "history=0",
            "region-names=lost,drop out");

    private final List<String> changedProperties = new ArrayList<>();

    @AfterEach
    void clearProperties() {
        changedProperties.forEach(System::clearProperty);
    }

    @Test
    void everySetting_hasAPropertyOfTheSameName() {
        for (String setting : ALL_CHANGED_AS_TEXT) {
            int equals = setting.indexOf('=');
            setProperty(setting.substring(0, equals), setting.substring(equals + 1));
        }

        assertEquals(ALL_CHANGED, Settings.fromSystemProperties());
        assertEquals(ALL_CHANGED.hashCode(), Settings.fromSystemProperties().hashCode());
        assertEquals(String.join(" ", ALL_CHANGED_AS_TEXT), ALL_CHANGED.toString());
    }

    @Test
    void badProperty_isLoggedOnceAndCostsOnlyItself() {
        setProperty("max-gap", "two seconds");
        setProperty("method", " Repeat ");

        try (Warnings warnings = new Warnings()) {
            Settings.fromSystemProperties();

            assertEquals(Settings.builder().method(Method.REPEAT).build(), Settings.fromSystemProperties());
            assertEquals(
                    List.of("gapmend.max-gap must be a number of milliseconds, not 'two seconds'; using the default"),
                    warnings.messages());
        }
    }

    @Test
    void onlyTheEnabledProperty_reachesAProgramsOwnSettings() {
        setProperty("enabled", "false");
        setProperty("detect", "false");

        assertFalse(Settings.defaults().enabled());
        assertTrue(Settings.defaults().detect());
        assertTrue(Settings.builder().enabled(true).build().enabled());
    }

    @Test
    void builtSettings_doNotFollowTheirBuilder() {
        Settings.Builder builder = ALL_CHANGED.toBuilder();
        Settings built = builder.build();

        builder.detect(true);

        assertEquals(ALL_CHANGED, built);
        assertNotEquals(built, builder.build());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
                    detect      | yes   | detect must be true or false, not 'yes'
                    sensitivity | NaN   | sensitivity must be a number from 0 to 1, not 'NaN'
                    sensitivity | 1.5   | sensitivity must be from 0 to 1, not 1.5
                    find        | pops  | find must be one of [dropouts, clicks, blocks, splices], several with commas
                    method      | best   | method must be one of [auto, janssen,
                    max-latency | 20d   | max-latency must be a number of milliseconds, not '20d'
                    max-latency | -1    | max-latency must be from 0 to 60000 ms
                    max-gap     | 1e400 | max-gap must be from 0 to 10000 ms
                    latency     | 20    | no setting is named 'latency'
                    """)
    void badText_isRefusedWithItsCause(String name, String text, String expected) {
        String message = assertThrows(
                        IllegalArgumentException.class, () -> Settings.builder().set(name, text))
                .getMessage();

        assertTrue(message.startsWith(expected), message);
    }

    private void setProperty(String name, String text) {
        changedProperties.add("gapmend." + name);
        System.setProperty("gapmend." + name, text);
    }
}
