/**
 * The jars that scripts need, with their licences, and the documents that list them. An export
 * loads this package in a class loader of its own, so of {@code cli} it may use only {@code host}.
 */
@NullMarked
package hashbang.cli.sbom;

import org.jspecify.annotations.NullMarked;
