/** The JVM's own class path, and the class loaders that the command makes beside it. */
@NullMarked
package hashbang.runner.classpath;

import org.jspecify.annotations.NullMarked;
