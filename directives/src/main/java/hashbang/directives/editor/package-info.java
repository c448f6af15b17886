/** What the Emacs and Vim handlers share: settings, and the editors' names for encodings. */
@NullMarked
package hashbang.directives.editor;

import org.jspecify.annotations.NullMarked;
