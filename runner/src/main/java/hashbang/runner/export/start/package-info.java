/** The classes that are copied into an exported jar to start it. They use only the libraries. */
@NullMarked
package hashbang.runner.export.start;

import org.jspecify.annotations.NullMarked;
