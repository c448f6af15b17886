package hashbang.directives.spdx;

import hashbang.reader.Directive;
import hashbang.reader.DirectiveHandler;
import hashbang.reader.Source;
import java.util.Optional;

/** Recognises a {@link SpdxTag}, and warns of a malformed licence expression. */
public final class SpdxHandler implements DirectiveHandler {
  /** Makes the handler, which has no state. */
  public SpdxHandler() {}

  @Override
  public Optional<SpdxTag> recognise(Directive directive, Source source) {
    Optional<SpdxTag> found = SpdxTag.find(directive.foreignText());
    if (found.isPresent() && found.get().isLicense()) {
      try {
        LicenseExpression.parse(found.get().value());
      } catch (MalformedExpressionException e) {
        source.warn(directive, found.get().offset() + e.offset(), e.getMessage());
      }
    }
    return found;
  }
}
