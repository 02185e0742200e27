/**
 * The library API: {@link io.github.gapmend.Gapmend} wraps a stream or opens a live concealer. It may use
 * every package but {@code cli}, {@code spi} and {@code report}.
 */
@NullMarked
package io.github.gapmend;

import org.jspecify.annotations.NullMarked;
