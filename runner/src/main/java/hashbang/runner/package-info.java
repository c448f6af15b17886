/** The commands that work on a script. This is the only package that ends the process. */
@NullMarked
package hashbang.runner;

import org.jspecify.annotations.NullMarked;
