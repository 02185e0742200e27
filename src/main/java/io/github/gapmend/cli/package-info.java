/** The command line. It parses arguments, guards the user's files, and leaves the work to the packages below it. */
@NullMarked
package io.github.gapmend.cli;

import org.jspecify.annotations.NullMarked;
