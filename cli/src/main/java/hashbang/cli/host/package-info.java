/** What the command knows of its surroundings. */
@NullMarked
package hashbang.cli.host;

import org.jspecify.annotations.NullMarked;
