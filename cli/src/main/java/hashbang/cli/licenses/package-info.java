/** {@code hashbang licenses}. */
@NullMarked
package hashbang.cli.licenses;

import org.jspecify.annotations.NullMarked;
