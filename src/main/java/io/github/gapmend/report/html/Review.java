package io.github.gapmend.report.html;

/**
 * How the choices that a reader makes on the page are applied to a recording.
 *
 * @param labelFile the name under which the page saves them
 * @param command repairs the recording by that file alone; it is the same for all the audio tracks of a file
 * @param track the number that its labels carry, or 0 if the file has only one
 */
public record Review(String labelFile, String command, int track) {}
