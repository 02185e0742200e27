/** The commands and their options. They parse arguments, and leave the work to {@code job}. */
@NullMarked
package io.github.gapmend.cli;

import org.jspecify.annotations.NullMarked;
