/** Running and compiling scripts, and the REPL: all that is passed on to Kawa. */
@NullMarked
package hashbang.runner;

import org.jspecify.annotations.NullMarked;
