package hashbang.reader.internal.syntax;

import hashbang.reader.Frontmatter;
import hashbang.reader.internal.text.Characters;
import hashbang.reader.internal.text.Fault;
import hashbang.reader.internal.text.Position;
import java.io.IOException;
import java.util.Optional;

/** Reads frontmatter: from {@code #!---info} to a line of exactly as many dashes. */
public final class FrontmatterBlock {
  private FrontmatterBlock() {}

  public static RawDirective read(Characters input, Position start) throws IOException, Fault {
    FencedText block = new FencedText(input, start, '-', "frontmatter");
    StringBuilder text = block.text();
    int infoStart = text.length();
    String info = block.takeRestOfLine().strip();
    if (info.chars().anyMatch(c -> c == ',' || Character.isWhitespace(c))) {
      throw block.faultAt(
          infoStart,
          "only one word, with no comma, may follow the opening dashes; move the rest into the block");
    }
    block.beginContent();
    int contentStart = text.length();
    while (true) {
      int lineStart = text.length();
      if (block.takeFence() && block.takeRestOfLine().isBlank()) {
        input.read();
        String content = text.substring(contentStart, lineStart);
        return RawDirective.block(
            start,
            text,
            new Frontmatter(info.isEmpty() ? Optional.empty() : Optional.of(info), content));
      }
      int c;
      do {
        c = block.take();
      } while (c != '\n');
    }
  }
}
