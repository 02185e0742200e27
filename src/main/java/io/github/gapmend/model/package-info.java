/**
 * The values that a program gives to Gapmend and gets back: settings, markers, gaps and repairs. It uses no other
 * package.
 */
@NullMarked
package io.github.gapmend.model;

import org.jspecify.annotations.NullMarked;
