/**
 * The cache of compiled scripts. It keeps the very classes that Kawa made for a run, and a copy of
 * the constants that Kawa handed to them, so a later run executes the same code.
 */
@NullMarked
package hashbang.runner.cache;

import org.jspecify.annotations.NullMarked;
