/** All use of Maven Resolver. These classes are loaded only when the cache misses. */
@NullMarked
package hashbang.runner.deps.maven;

import org.jspecify.annotations.NullMarked;
