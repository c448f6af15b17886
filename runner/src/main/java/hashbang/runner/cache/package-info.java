/**
 * The cache of compiled scripts. It keeps the classes that Kawa made for a run, and a copy of the
 * constants that Kawa gave to them, so a later run executes the same code.
 */
@NullMarked
package hashbang.runner.cache;

import org.jspecify.annotations.NullMarked;
