/** Kawa's ports: their characters, encodings, positions and errors. */
@NullMarked
package hashbang.reader.internal.kawa.ports;

import org.jspecify.annotations.NullMarked;
