/** A file's directives, with warnings of those that an editor or the kernel will miss. */
@NullMarked
package hashbang.scanner.listing;

import org.jspecify.annotations.NullMarked;
