/** Prose as words: how it is split, what kinds of word there are, and which ones are typos. */
@NullMarked
package hashbang.scanner.words;

import org.jspecify.annotations.NullMarked;
