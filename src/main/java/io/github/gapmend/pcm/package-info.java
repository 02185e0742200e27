/** Sample formats, their codecs, and the ring buffer that holds audio as bytes. It uses no other package. */
@NullMarked
package io.github.gapmend.pcm;

import org.jspecify.annotations.NullMarked;
