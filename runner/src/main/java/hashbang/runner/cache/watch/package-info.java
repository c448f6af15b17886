/** Watches the compiler, to learn what its result depends on and whether it can be cached. */
@NullMarked
package hashbang.runner.cache.watch;

import org.jspecify.annotations.NullMarked;
