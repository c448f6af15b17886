/** SRFI 220 line directives for Kawa's reader. Start at {@link hashbang.reader.Hashbang}. */
@NullMarked
package hashbang.reader;

import org.jspecify.annotations.NullMarked;
