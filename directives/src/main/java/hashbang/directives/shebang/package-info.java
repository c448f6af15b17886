/** The shebang, as Linux and GNU env read it. */
@NullMarked
package hashbang.directives.shebang;

import org.jspecify.annotations.NullMarked;
