/**
 * Getting a script the JVM that its manifest asks for, with {@code java-options} and {@code java}.
 */
@NullMarked
package hashbang.runner.jvm;

import org.jspecify.annotations.NullMarked;
