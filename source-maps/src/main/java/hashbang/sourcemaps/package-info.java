/** The decoder of source maps. */
@NullMarked
package hashbang.sourcemaps;

import org.jspecify.annotations.NullMarked;
