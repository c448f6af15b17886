/** {@code --export}: a script and all that it needs, as one jar. */
@NullMarked
package hashbang.runner.export;

import org.jspecify.annotations.NullMarked;
