/** What a script says that it needs. Only the {@code hashbang} command acts on it. */
@NullMarked
package hashbang.directives.manifest;

import org.jspecify.annotations.NullMarked;
