/** Kawa's private fields, and the class files that it makes. */
@NullMarked
package hashbang.runner.kawa;

import org.jspecify.annotations.NullMarked;
