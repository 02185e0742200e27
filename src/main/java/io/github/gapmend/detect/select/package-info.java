/**
 * Chooses the detectors that the settings ask for. It is the one package that names them all.
 */
@NullMarked
package io.github.gapmend.detect.select;

import org.jspecify.annotations.NullMarked;
