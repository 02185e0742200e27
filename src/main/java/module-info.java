/** Conceals dropouts in audio. Start at {@link io.github.gapmend.Gapmend}. */
module io.github.gapmend {
    requires transitive java.desktop;
    requires static transitive org.jspecify;
    requires static mp3spi;
    requires static tritonus.share;
    requires JTransforms;
    requires commons.math3;
    requires info.picocli;

    exports io.github.gapmend;
    exports io.github.gapmend.model;

    opens io.github.gapmend.cli.io to
            info.picocli;
    opens io.github.gapmend.cli.job to
            info.picocli;
    opens io.github.gapmend.cli to
            info.picocli;

    uses javax.sound.sampled.spi.AudioFileReader;
    uses javax.sound.sampled.spi.FormatConversionProvider;
    uses javax.sound.sampled.spi.MixerProvider;

    provides javax.sound.sampled.spi.AudioFileReader with
            io.github.gapmend.spi.RepairingFileReader;
    provides javax.sound.sampled.spi.FormatConversionProvider with
            io.github.gapmend.spi.RepairingConverter;
    provides javax.sound.sampled.spi.MixerProvider with
            io.github.gapmend.spi.RepairingMixerProvider;
}
