/** What {@code list} and {@code licenses} share: finding files, and writing results. */
@NullMarked
package hashbang.cli.scan;

import org.jspecify.annotations.NullMarked;
