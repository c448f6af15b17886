/** The classes that start an exported jar. They are copied into it, with the layers they use. */
@NullMarked
package hashbang.runner.export.start;

import org.jspecify.annotations.NullMarked;
