/** {@code hashbang list}. */
@NullMarked
package hashbang.cli.list;

import org.jspecify.annotations.NullMarked;
