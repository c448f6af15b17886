/** The ids of the SPDX License List, and the build step that extracts them. */
@NullMarked
package hashbang.scanner.spdx;

import org.jspecify.annotations.NullMarked;
