/** The web page on a run of repairs, with the audio around each. */
@NullMarked
package io.github.gapmend.report.html;

import org.jspecify.annotations.NullMarked;
