/** The command line, parsed into an {@link hashbang.runner.args.Invocation}. */
@NullMarked
package hashbang.runner.args;

import org.jspecify.annotations.NullMarked;
