package hashbang.reader.internal.encoding;

import hashbang.reader.DirectiveValue;
import java.nio.charset.Charset;
import org.jspecify.annotations.Nullable;

/**
 * An encoding that line 1 or 2 names.
 *
 * @param value what a handler made of the directive that names it, or null if a comment does
 */
public record EncodingDeclaration(Charset charset, @Nullable DirectiveValue value) {}
