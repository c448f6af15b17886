/** Vim modelines. */
@NullMarked
package hashbang.directives.vim;

import org.jspecify.annotations.NullMarked;
