package io.github.gapmend.spi;

import io.github.gapmend.model.Settings;
import io.github.gapmend.spi.line.WarmUp;
import java.util.Optional;
import javax.sound.sampled.AudioSystem;
import javax.sound.sampled.Clip;
import javax.sound.sampled.Line;
import javax.sound.sampled.Mixer;
import javax.sound.sampled.SourceDataLine;
import javax.sound.sampled.spi.MixerProvider;
import org.jspecify.annotations.Nullable;

/** Offers the mixer named Gapmend, as long as another mixer can play what it is given. */
public final class RepairingMixerProvider extends MixerProvider {
    /** Does nothing: Java Sound makes a new provider for every call. */
    public RepairingMixerProvider() {}

    @Override
    public Mixer.Info[] getMixerInfo() {
        return firstThatPlays().isPresent() ? new Mixer.Info[] {RepairingMixer.INFO} : new Mixer.Info[0];
    }

    @Override
    public Mixer getMixer(Mixer.@Nullable Info info) {
        Mixer player = (info == null || info.equals(RepairingMixer.INFO) ? firstThatPlays() : Optional.<Mixer>empty())
                .orElseThrow(() -> new IllegalArgumentException("Gapmend does not offer the mixer " + info));
        return ReentryGuard.withoutGapmend(() -> info == null
                ? RepairingMixer.asDefault(AudioSystem.getMixer(null))
                : RepairingMixer.asFirst(player, AudioSystem.getMixer(AudioSystem.getMixerInfo()[0])));
    }

    private static Optional<Mixer> firstThatPlays() {
        if (ReentryGuard.isActive()) {
            return Optional.empty();
        }
        Settings settings = Settings.fromSystemProperties();
        if (!settings.enabled()) {
            return Optional.empty();
        }
        WarmUp.noteMixersListed(settings);
        return settings.mixer() ? ReentryGuard.withoutGapmend(RepairingMixerProvider::search) : Optional.empty();
    }

    private static Optional<Mixer> search() {
        for (Mixer.Info info : AudioSystem.getMixerInfo()) {
            try {
                Mixer mixer = AudioSystem.getMixer(info);
                if (mixer.isLineSupported(new Line.Info(SourceDataLine.class))
                        || mixer.isLineSupported(new Line.Info(Clip.class))) {
                    return Optional.of(mixer);
                }
            } catch (IllegalArgumentException e) {
                // The device was unplugged after it was listed.
            }
        }
        return Optional.empty();
    }
}
