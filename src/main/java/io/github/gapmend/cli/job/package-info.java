/** Scans and repairs recordings, and collects what the report shows. */
@NullMarked
package io.github.gapmend.cli.job;

import org.jspecify.annotations.NullMarked;
