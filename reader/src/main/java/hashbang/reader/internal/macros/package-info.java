/** Directive macros: which form a directive stands before, and whether it applies there. */
@NullMarked
package hashbang.reader.internal.macros;

import org.jspecify.annotations.NullMarked;
