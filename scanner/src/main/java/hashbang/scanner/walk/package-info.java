/** Finding and reading the Scheme files under some paths, less those that git ignores. */
@NullMarked
package hashbang.scanner.walk;

import org.jspecify.annotations.NullMarked;
