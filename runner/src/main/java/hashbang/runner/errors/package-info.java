/** Shows an error to a person, in Scheme's terms. */
@NullMarked
package hashbang.runner.errors;

import org.jspecify.annotations.NullMarked;
