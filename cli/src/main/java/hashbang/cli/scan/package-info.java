/** What {@code list} and {@code licenses} share: their arguments, output and exit statuses. */
@NullMarked
package hashbang.cli.scan;

import org.jspecify.annotations.NullMarked;
