package hashbang.reader.internal.syntax;

import gnu.lists.LList;
import hashbang.reader.Frontmatter;
import hashbang.reader.internal.text.Fault;
import hashbang.reader.internal.text.Position;
import hashbang.reader.internal.text.Utf8Characters;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * A directive as the syntax found it, before it becomes the API's {@code Directive}.
 *
 * @param afterHashbang the source after the {@code #!}, not yet trimmed
 * @param datums null if the text is not datums
 */
public record RawDirective(
    Position start,
    CharSequence afterHashbang,
    @Nullable LList datums,
    @Nullable Frontmatter frontmatter,
    boolean isShebang) {
  public static RawDirective line(
      Position start, CharSequence afterHashbang, @Nullable LList datums) {
    return new RawDirective(start, afterHashbang, datums, null, false);
  }

  /** The directive that has this trimmed {@code text} and these {@code datums}. */
  public static RawDirective of(Position start, String text, @Nullable LList datums) {
    // This must be frontmatter, since in a line directive the dashes would have been a datum.
    if (text.startsWith("---") && datums != null && datums.isEmpty()) {
      try {
        return FrontmatterBlock.read(Utf8Characters.of(text), start);
      } catch (Fault | IOException noBlock) {
        return line(start, " " + text, datums);
      }
    }
    boolean isShebang = start.opensSource() && ShebangLine.startsWithPath(text);
    return new RawDirective(start, " " + text, datums, null, isShebang);
  }

  static RawDirective shebang(Position start, CharSequence afterHashbang, @Nullable LList datums) {
    return new RawDirective(start, afterHashbang, datums, null, true);
  }

  static RawDirective block(Position start, CharSequence afterHashbang, Frontmatter frontmatter) {
    return new RawDirective(start, afterHashbang, LList.Empty, frontmatter, false);
  }
}
