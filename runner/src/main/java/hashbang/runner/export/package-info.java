/** Compiles a script ahead of time, and writes it with its libraries as one jar. */
@NullMarked
package hashbang.runner.export;

import org.jspecify.annotations.NullMarked;
