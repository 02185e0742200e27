/** Conceals dropouts in audio. Start at {@link io.github.gapmend.Gapmend}. */
module io.github.gapmend {
    requires transitive java.desktop;
    requires static transitive org.jspecify;
    requires JTransforms;
    requires commons.math3;
    requires info.picocli;

    exports io.github.gapmend;
    exports io.github.gapmend.model;
}
