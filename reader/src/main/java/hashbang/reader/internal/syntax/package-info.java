/** What follows a {@code #!}: the SRFI's six steps, datums and fences. */
@NullMarked
package hashbang.reader.internal.syntax;

import org.jspecify.annotations.NullMarked;
