/** The {@code hashbang} command. Nothing in this module is an API. */
@NullMarked
package hashbang.cli;

import org.jspecify.annotations.NullMarked;
