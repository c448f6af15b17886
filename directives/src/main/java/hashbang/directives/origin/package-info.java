/** Line mapping and source maps for generated code. */
@NullMarked
package hashbang.directives.origin;

import org.jspecify.annotations.NullMarked;
