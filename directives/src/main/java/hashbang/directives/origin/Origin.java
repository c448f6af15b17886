package hashbang.directives.origin;

import hashbang.reader.Directive;
import hashbang.reader.DirectiveValue;
import hashbang.reader.Source;
import java.util.List;
import java.util.Optional;

/**
 * {@code #! line: 40 "page.scm.in"}. Its standard action maps the lines that follow.
 *
 * @param line what to call the next line
 * @param file what to call the file; if absent, the name stays
 */
public record Origin(int line, Optional<String> file) implements DirectiveValue {
  @Override
  public String kind() {
    return "origin";
  }

  @Override
  public List<Field> fields() {
    return List.of(new Field("line", line), new Field("file", file.orElse(null)));
  }

  @Override
  public void act(Directive directive, Source source) {
    source.mapLines(line, file);
  }
}
