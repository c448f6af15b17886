package hashbang.reader;

import java.util.List;
import java.util.Optional;

/**
 * A block of text for a tool, between {@code #!---} and {@code ---}.
 *
 * @param info the word after the opening dashes
 * @param content the lines between the fences, each ending in {@code \n}
 */
public record Frontmatter(Optional<String> info, String content) implements DirectiveValue {
  @Override
  public String kind() {
    return "frontmatter";
  }

  @Override
  public List<Field> fields() {
    return List.of(new Field("info", info.orElse(null)), new Field("content", content));
  }
}
