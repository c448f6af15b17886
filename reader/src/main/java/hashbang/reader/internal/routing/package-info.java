/** Takes a directive to the handlers, their actions and the hooks. */
@NullMarked
package hashbang.reader.internal.routing;

import org.jspecify.annotations.NullMarked;
