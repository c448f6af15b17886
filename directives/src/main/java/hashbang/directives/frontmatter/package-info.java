/** Frontmatter as a kind of directive. */
@NullMarked
package hashbang.directives.frontmatter;

import org.jspecify.annotations.NullMarked;
