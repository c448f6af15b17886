package hashbang.directives.spdx;

import hashbang.reader.DirectiveValue;
import java.util.List;
import java.util.Optional;

/**
 * An {@code SPDX-Tag: value}, or a plain copyright notice under the tag {@code FileCopyrightText}.
 *
 * @param tag the name after {@code SPDX-}
 * @param value the value as written
 * @param offset where the value starts in the text that it was found in
 */
public record SpdxTag(String tag, String value, int offset) implements DirectiveValue {
  /** A text that holds none of these words holds no tag. */
  public static final List<String> KEYWORDS = List.of("SPDX-", "Copyright", "©");

  /** Finds the tag or the notice in the text of a directive, or in one line of a comment. */
  public static Optional<SpdxTag> find(String text) {
    return TagFinder.find(text);
  }

  /** Whether this gives the file's licence, for {@link LicenseExpression#parse}. */
  public boolean isLicense() {
    return tag.equals(TagFinder.LICENSE);
  }

  /** Whether this is a copyright notice, for the file or for a snippet of it. */
  public boolean isCopyright() {
    return tag.equals(TagFinder.COPYRIGHT) || tag.equals("SnippetCopyrightText");
  }

  @Override
  public String kind() {
    return "spdx";
  }

  @Override
  public List<Field> fields() {
    return List.of(new Field("tag", tag), new Field("value", value));
  }
}
