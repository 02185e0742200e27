/**
 * The one logger of the library. It uses no other package.
 */
@NullMarked
package io.github.gapmend.log;

import org.jspecify.annotations.NullMarked;
