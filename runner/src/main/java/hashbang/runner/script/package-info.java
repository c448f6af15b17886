/** The sources that a command is given, each read once, and their manifest. */
@NullMarked
package hashbang.runner.script;

import org.jspecify.annotations.NullMarked;
