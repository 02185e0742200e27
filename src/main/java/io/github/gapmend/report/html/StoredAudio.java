package io.github.gapmend.report.html;

import java.nio.file.Path;

/** Samples that lie in a file, and stay there until the page has been written. */
public record StoredAudio(Path file, long firstByte) {}
