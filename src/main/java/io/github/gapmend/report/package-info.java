/**
 * Gaps and repairs as text, JSON, Audacity labels and a web page. It uses {@code file} and {@code stream} to fetch the
 * audio that the page shows.
 */
@NullMarked
package io.github.gapmend.report;

import org.jspecify.annotations.NullMarked;
