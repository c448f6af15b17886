package hashbang.directives.frontmatter;

import hashbang.reader.Directive;
import hashbang.reader.DirectiveHandler;
import hashbang.reader.Frontmatter;
import hashbang.reader.Source;
import java.util.Optional;

/** Recognises {@link Frontmatter}, so that it reaches handlers by its kind instead of the hooks. */
public final class FrontmatterHandler implements DirectiveHandler {
  /** Makes the handler, which has no state. */
  public FrontmatterHandler() {}

  @Override
  public Optional<Frontmatter> recognise(Directive directive, Source source) {
    return directive.frontmatter();
  }
}
