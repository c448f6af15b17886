/** Sets Kawa up and runs a module in it, in the same way for the command and an exported jar. */
@NullMarked
package hashbang.runner.boot;

import org.jspecify.annotations.NullMarked;
