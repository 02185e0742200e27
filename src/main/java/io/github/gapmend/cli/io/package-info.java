/** The inputs of a run, its messages, and outputs that are never half written and never replace an input. */
@NullMarked
package io.github.gapmend.cli.io;

import org.jspecify.annotations.NullMarked;
