/** In-process benchmarks, and the input for those of whole commands. */
@NullMarked
package hashbang.benchmarks;

import org.jspecify.annotations.NullMarked;
