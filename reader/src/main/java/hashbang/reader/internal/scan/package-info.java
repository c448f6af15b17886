/** Finds the directives and comments in a file without reading its code. */
@NullMarked
package hashbang.reader.internal.scan;

import org.jspecify.annotations.NullMarked;
