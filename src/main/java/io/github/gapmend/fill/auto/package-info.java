/**
 * Chooses the filler that the settings ask for, combines methods, and replaces a fill that failed. It is the one
 * package that names every method.
 */
@NullMarked
package io.github.gapmend.fill.auto;

import org.jspecify.annotations.NullMarked;
