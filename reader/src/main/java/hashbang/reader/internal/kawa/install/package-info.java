/** What is put into Kawa: the reader macros, the watch for new sources, and the compilation. */
@NullMarked
package hashbang.reader.internal.kawa.install;

import org.jspecify.annotations.NullMarked;
