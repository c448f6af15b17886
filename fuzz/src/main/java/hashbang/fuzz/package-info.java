/** Jazzer targets. Any exception, error or time-out is a finding: only diagnostics are allowed. */
@NullMarked
package hashbang.fuzz;

import org.jspecify.annotations.NullMarked;
