/** From a manifest to jars: by a lock, from the cache, or else from Maven Resolver. */
@NullMarked
package hashbang.runner.deps;

import org.jspecify.annotations.NullMarked;
