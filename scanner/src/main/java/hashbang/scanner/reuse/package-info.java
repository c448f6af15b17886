/** What REUSE 3.3 defines: the files it covers, REUSE.toml, dep5, headers and LICENSES/. */
@NullMarked
package hashbang.scanner.reuse;

import org.jspecify.annotations.NullMarked;
