/** Copies compiled code's constants to another JVM, for the cache and for exported jars. */
@NullMarked
package hashbang.runner.cache.constants;

import org.jspecify.annotations.NullMarked;
