/** The words, numbers and totals that the listings and the web page share. */
@NullMarked
package io.github.gapmend.report;

import org.jspecify.annotations.NullMarked;
