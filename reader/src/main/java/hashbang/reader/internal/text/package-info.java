/** Characters, positions, faults and limits, which all the other packages use. */
@NullMarked
package hashbang.reader.internal.text;

import org.jspecify.annotations.NullMarked;
