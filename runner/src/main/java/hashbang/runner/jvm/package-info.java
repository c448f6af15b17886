/** Chooses, tests and starts the JVM that a manifest's {@code java:} and options ask for. */
@NullMarked
package hashbang.runner.jvm;

import org.jspecify.annotations.NullMarked;
