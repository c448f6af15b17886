/** The interactive REPL: interrupts, line editing and history. No script run loads any of it. */
@NullMarked
package hashbang.runner.repl;

import org.jspecify.annotations.NullMarked;
