/** The format of a lock file, and the test of whether a jar is the one that it names. */
@NullMarked
package hashbang.runner.deps.lock;

import org.jspecify.annotations.NullMarked;
