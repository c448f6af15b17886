package hashbang.reader.internal.syntax;

import gnu.lists.LList;
import hashbang.reader.Frontmatter;
import hashbang.reader.internal.text.Position;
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

  static RawDirective shebang(Position start, CharSequence afterHashbang, @Nullable LList datums) {
    return new RawDirective(start, afterHashbang, datums, null, true);
  }

  static RawDirective block(Position start, CharSequence afterHashbang, Frontmatter frontmatter) {
    return new RawDirective(start, afterHashbang, LList.Empty, frontmatter, false);
  }
}
