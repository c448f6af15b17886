/** A file's licence tags and copyright notices, and what is wrong with them. */
@NullMarked
package hashbang.scanner.licenses;

import org.jspecify.annotations.NullMarked;
