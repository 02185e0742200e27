/** Audio files and pipes, read once from front to back, and the markers that come with them. */
@NullMarked
package io.github.gapmend.file;

import org.jspecify.annotations.NullMarked;
