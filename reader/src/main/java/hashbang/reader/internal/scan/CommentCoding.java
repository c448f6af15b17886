package hashbang.reader.internal.scan;

import static java.nio.charset.StandardCharsets.UTF_8;

import hashbang.reader.internal.encoding.EncodingDeclaration;
import hashbang.reader.internal.routing.Router;
import java.nio.charset.Charset;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Kawa's own way to name an encoding: {@code coding:} or {@code coding=} in a comment. */
public final class CommentCoding {
  private CommentCoding() {}

  static Optional<Charset> in(String comment, Router router) {
    if (!comment.contains("coding")) {
      return Optional.empty();
    }
    Matcher declaration = Pattern.compile("coding[:=]\\s*+([-\\w]++)").matcher(comment);
    return declaration.find() ? named(declaration.group(1), router) : Optional.empty();
  }

  /** Looks a name up in Java, then with the handlers, which know the editors' spellings. */
  public static Optional<Charset> named(String written, Router router) {
    String name = written.replaceFirst("-$", ""); // From a "-*-" with no space before it.
    try {
      return Optional.of(Charset.forName(name));
    } catch (IllegalArgumentException unknownToJava) {
      return Scanner.declarations(router, ("#! coding: " + name).getBytes(UTF_8)).stream()
          .map(EncodingDeclaration::charset)
          .findFirst();
    }
  }
}
