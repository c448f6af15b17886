/** Finds the licences that comments state in prose. */
@NullMarked
package hashbang.scanner.detect;

import org.jspecify.annotations.NullMarked;
