/** The machine that the command runs on: its environment, messages, files and cache folders. */
@NullMarked
package hashbang.runner.host;

import org.jspecify.annotations.NullMarked;
