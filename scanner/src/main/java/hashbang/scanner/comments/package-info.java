/** All that a file's comments and directives state: tags, copyright notices and prose. */
@NullMarked
package hashbang.scanner.comments;

import org.jspecify.annotations.NullMarked;
