/** All reflection on Kawa. */
@NullMarked
package hashbang.reader.internal.kawa.fields;

import org.jspecify.annotations.NullMarked;
