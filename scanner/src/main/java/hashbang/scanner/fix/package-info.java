/** Adds the tags that files lack, by inserting lines and changing nothing else. */
@NullMarked
package hashbang.scanner.fix;

import org.jspecify.annotations.NullMarked;
