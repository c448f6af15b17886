/** Byte-order marks, declarations and strict decoding. */
@NullMarked
package hashbang.reader.internal.encoding;

import org.jspecify.annotations.NullMarked;
