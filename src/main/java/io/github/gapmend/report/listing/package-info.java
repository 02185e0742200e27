/** The gaps of a scan as text, JSON or Audacity labels, written while the scan runs. */
@NullMarked
package io.github.gapmend.report.listing;

import org.jspecify.annotations.NullMarked;
