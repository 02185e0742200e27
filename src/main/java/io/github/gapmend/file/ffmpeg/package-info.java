/**
 * Reads and writes the formats that only ffmpeg knows, by running it and ffprobe as child processes. Only the command
 * line may use this package: the plugin never starts a process.
 */
@NullMarked
package io.github.gapmend.file.ffmpeg;

import org.jspecify.annotations.NullMarked;
