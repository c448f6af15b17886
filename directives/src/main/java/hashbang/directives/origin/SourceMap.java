package hashbang.directives.origin;

import hashbang.reader.Directive;
import hashbang.reader.DirectiveValue;
import hashbang.reader.Source;
import java.util.List;

/**
 * {@code #! source-map: "page.scm.map"}. Its standard action maps the code that follows.
 *
 * @param file the map's name, as it was written
 */
public record SourceMap(String file) implements DirectiveValue {
  @Override
  public String kind() {
    return "source-map";
  }

  @Override
  public List<Field> fields() {
    return List.of(new Field("file", file));
  }

  @Override
  public void act(Directive directive, Source source) {
    source.mapPositions(directive, file);
  }

  /** Programs may have had a use for the key before Hashbang did. */
  @Override
  public boolean reachesHooks(Directive directive) {
    return true;
  }
}
