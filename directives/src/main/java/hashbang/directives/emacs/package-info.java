/** Emacs file variables. */
@NullMarked
package hashbang.directives.emacs;

import org.jspecify.annotations.NullMarked;
