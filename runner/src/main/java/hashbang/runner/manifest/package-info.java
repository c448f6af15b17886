/** Acting on a script's manifest: its dependencies and its import path. */
@NullMarked
package hashbang.runner.manifest;

import org.jspecify.annotations.NullMarked;
