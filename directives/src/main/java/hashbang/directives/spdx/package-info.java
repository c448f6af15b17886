/** SPDX tags, copyright notices and licence expressions. */
@NullMarked
package hashbang.directives.spdx;

import org.jspecify.annotations.NullMarked;
