package io.github.gapmend.model;

import java.time.Duration;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * How Gapmend finds and fills gaps. Immutable. Each setting has one name: the builder's {@code maxLatency} is the
 * system property {@code gapmend.max-latency} and the flag {@code --max-latency}.
 */
public final class Settings {
    // These bound the memory that a stream holds.
    private static final Duration LONGEST_GAP = Duration.ofSeconds(10);
    private static final Duration LONGEST_HISTORY = Duration.ofMinutes(2);
    private static final Duration LONGEST_LATENCY = Duration.ofMinutes(1);

    private final Builder values;

    private Settings(Builder values) {
        this.values = new Builder(values);
    }

    /**
     * Returns the built-in defaults. Of the system properties only {@code gapmend.enabled} bears on them, so that a
     * user can turn Gapmend off in any program.
     */
    public static Settings defaults() {
        return builder().build();
    }

    /**
     * Returns the defaults as changed by the {@code gapmend.*} system properties. A bad value is logged once and its
     * default is used.
     */
    public static Settings fromSystemProperties() {
        return SettingsText.fromSystemProperties();
    }

    /** Returns a builder that holds the {@linkplain #defaults() defaults}. */
    public static Builder builder() {
        return SettingsText.withProperty(new Builder(), "enabled");
    }

    /** Returns a builder that holds these settings. */
    public Builder toBuilder() {
        return new Builder(values);
    }

    /** Returns whether anything is repaired at all. */
    public boolean enabled() {
        return values.enabled;
    }

    /** Returns whether the plugin offers its repairing mixer. */
    public boolean mixer() {
        return values.mixer;
    }

    /** Returns whether unmarked damage is looked for. */
    public boolean detect() {
        return values.detect;
    }

    /** Returns the kinds of unmarked damage that are looked for. */
    public Set<DamageKind> find() {
        return values.find;
    }

    /** Returns how readily a suspect is taken for damage, from 0 to 1. */
    public double sensitivity() {
        return values.sensitivity;
    }

    /** Returns the way gaps are filled. */
    public Method method() {
        return values.method;
    }

    /** Returns the bound on look-ahead, if there is one. */
    public Optional<Duration> maxLatency() {
        return values.maxLatency;
    }

    /** Returns the longest gap that is bridged. */
    public Duration maxGap() {
        return values.maxGap;
    }

    /** Returns the longest gap that {@link Method#AUTO} fills by autoregression alone. */
    public Duration janssenUpTo() {
        return values.janssenUpTo;
    }

    /** Returns the shortest gap that {@link Method#AUTO} fills without autoregression. */
    public Duration sinusoidalFrom() {
        return values.sinusoidalFrom;
    }

    /** Returns how much of the past is searched for a passage to repeat. */
    public Duration history() {
        return values.history;
    }

    /** Returns the words that name a region in a WAV file as damage. */
    public List<String> regionNames() {
        return values.regionNames;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Settings settings
                && regionNames().equals(settings.regionNames())
                && toString().equals(settings.toString());
    }

    @Override
    public int hashCode() {
        return toString().hashCode();
    }

    /** Returns every setting that has a value, spelled as its property is. */
    @Override
    public String toString() {
        return SettingsText.of(this);
    }

    /** Collects settings. A method throws {@link IllegalArgumentException} for a value outside its range. */
    public static final class Builder {
        private boolean enabled = true;
        private boolean mixer = true;
        private boolean detect = true;
        private Set<DamageKind> find = Set.of(DamageKind.DROPOUTS);
        private double sensitivity = 0.5;
        private Method method = Method.AUTO;
        private Optional<Duration> maxLatency = Optional.empty();
        private Duration maxGap = Duration.ofSeconds(2);
        private Duration janssenUpTo = Duration.ofMillis(50);
        private Duration sinusoidalFrom = Duration.ofMillis(200);
        private Duration history = Duration.ofSeconds(30);
        private List<String> regionNames = List.of("gap", "dropout");

        private Builder() {}

        private Builder(Builder other) {
            enabled = other.enabled;
            mixer = other.mixer;
            detect = other.detect;
            find = other.find;
            sensitivity = other.sensitivity;
            method = other.method;
            maxLatency = other.maxLatency;
            maxGap = other.maxGap;
            janssenUpTo = other.janssenUpTo;
            sinusoidalFrom = other.sinusoidalFrom;
            history = other.history;
            regionNames = other.regionNames;
        }

        /** Turns all repair on or off. */
        public Builder enabled(boolean enabled) {
            this.enabled = enabled;
            return this;
        }

        /** Offers or removes the plugin's repairing mixer. Only the system property has an effect. */
        public Builder mixer(boolean mixer) {
            this.mixer = mixer;
            return this;
        }

        /** Looks for unmarked damage, or leaves markers only. */
        public Builder detect(boolean detect) {
            this.detect = detect;
            return this;
        }

        /** Sets the kinds of unmarked damage to look for: at least one. The default is dropouts alone. */
        public Builder find(Set<DamageKind> kinds) {
            if (kinds.isEmpty()) {
                throw new IllegalArgumentException("find must name at least one kind of damage");
            }
            find = Collections.unmodifiableSet(EnumSet.copyOf(kinds));
            return this;
        }

        /** Sets how readily a suspect is taken for damage: 0 asks for the most evidence, 1 for the least. */
        public Builder sensitivity(double sensitivity) {
            if (!(sensitivity >= 0 && sensitivity <= 1)) {
                throw new IllegalArgumentException("sensitivity must be from 0 to 1, not " + sensitivity);
            }
            this.sensitivity = sensitivity;
            return this;
        }

        /** Sets the way gaps are filled. */
        public Builder method(Method method) {
            this.method = Objects.requireNonNull(method, "method");
            return this;
        }

        /** Bounds look-ahead, to at most 60 s. A gap whose far side comes later is continued from the past alone. */
        public Builder maxLatency(Duration maxLatency) {
            this.maxLatency = Optional.of(within("max-latency", maxLatency, LONGEST_LATENCY));
            return this;
        }

        /** Sets the longest gap that is bridged, at most 10 s. In a longer one each side fades into silence. */
        public Builder maxGap(Duration maxGap) {
            this.maxGap = within("max-gap", maxGap, LONGEST_GAP);
            return this;
        }

        /** Sets the longest gap that {@link Method#AUTO} fills by autoregression alone. */
        public Builder janssenUpTo(Duration janssenUpTo) {
            this.janssenUpTo = within("janssen-up-to", janssenUpTo, LONGEST_GAP);
            return this;
        }

        /** Sets the shortest gap that {@link Method#AUTO} fills without autoregression. */
        public Builder sinusoidalFrom(Duration sinusoidalFrom) {
            this.sinusoidalFrom = within("sinusoidal-from", sinusoidalFrom, LONGEST_GAP);
            return this;
        }

        /** Sets how much of the past is searched for a passage to repeat, at most 120 s. */
        public Builder history(Duration history) {
            this.history = within("history", history, LONGEST_HISTORY);
            return this;
        }

        /** Sets the words that name a region in a WAV file as damage. Case does not matter. */
        public Builder regionNames(List<String> regionNames) {
            this.regionNames = regionNames.stream()
                    .map(String::strip)
                    .filter(name -> !name.isEmpty())
                    .toList();
            return this;
        }

        /**
         * Sets a setting from text, as a flag or a property would: {@code set("max-latency", "40")}. Durations are in
         * milliseconds, and lists are separated by commas.
         */
        public Builder set(String name, String text) {
            SettingsText.apply(this, name, text);
            return this;
        }

        /** Returns the settings collected so far. */
        public Settings build() {
            return new Settings(this);
        }

        private static Duration within(String name, Duration value, Duration longest) {
            if (value.isNegative() || value.compareTo(longest) > 0) {
                throw new IllegalArgumentException(name + " must be from 0 to " + longest.toMillis() + " ms");
            }
            return value;
        }
    }
}
