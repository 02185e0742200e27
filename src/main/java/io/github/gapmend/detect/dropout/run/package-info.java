/**
 * Finds runs: stretches in which a channel is constant or nearly silent. Every sample passes here, so the finders probe
 * only some of them and allocate nothing until a run is too unlikely to be chance.
 */
@NullMarked
package io.github.gapmend.detect.dropout.run;

import org.jspecify.annotations.NullMarked;
