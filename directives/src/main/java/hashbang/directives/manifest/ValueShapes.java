package hashbang.directives.manifest;

import java.util.List;
import java.util.function.Predicate;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Tells the values of a manifest key from prose. Only a line that starts like a key comes here. */
final class ValueShapes {
  /** A string, a comment, or a word without the commas and brackets of other tools' lists. */
  private static final Pattern TOKEN =
      Pattern.compile("\"[^\"]*+\"|;.*+|[^\\s,;'()\\[\\]\"]++", Pattern.DOTALL);

  /**
   * The artifact starts with a letter, unlike the end of {@code srfi:1} or {@code https://host}.
   */
  private static final Pattern COORDINATES =
      Pattern.compile("[A-Za-z][\\w.-]*+:([A-Za-z][\\w.-]*+(:.*+)?|\\d[\\w.-]*+:.++)");

  private static final Pattern FULL_COORDINATES =
      Pattern.compile("[a-z][\\w-]*+\\.[\\w.-]++:[A-Za-z][\\w.-]*+:\\d[\\w.+-]*+");

  private static final Pattern URL = Pattern.compile("(https?|file):/\\S++");
  private static final Pattern SOURCE_URL =
      Pattern.compile(
          "://(www\\.)?(git(hub|lab|ea|ee)?|hg|svn|bitbucket|codeberg|sourceforge|repo\\.or)\\."
              + "(?!.*/packages/)|\\.git/?$");
  private static final Pattern MAVEN_URL =
      Pattern.compile(
          "^file:|maven|mvn|nexus|artifactory|jitpack|clojars|sonatype"
              + "|\\b(m2|repo\\d?|repository|releases|snapshots|localhost|127\\.0\\.0\\.1)\\b");

  /** A full stop at the end of a word ends a sentence. */
  private static final Pattern PATH = Pattern.compile("^[\".]|/|\\.\\w");

  private ValueShapes() {}

  /**
   * Whether {@code text} is values for {@code key}, and nothing else.
   *
   * @param afterColon whether a colon stands before it
   * @param strictly whether to refuse values that a remark might give too
   */
  static boolean fit(Manifest.Key key, String text, boolean afterColon, boolean strictly) {
    List<String> values =
        TOKEN.matcher(text).results().map(MatchResult::group).filter(ValueShapes::isValue).toList();
    Predicate<String> fits =
        switch (key) {
          case DEPENDENCIES -> value -> COORDINATES.matcher(unquoted(value)).matches();
          case REPOSITORIES -> value -> isRepository(unquoted(value), strictly);
          case IMPORT_PATH -> {
            // Any word may name a folder, but a few in a row are a sentence.
            boolean isShort = !strictly && values.size() <= (afterColon ? 2 : 1);
            yield value -> PATH.matcher(value).find() || (isShort && !value.endsWith("."));
          }
        };
    return !values.isEmpty() && values.stream().allMatch(fits);
  }

  /** As on a line that was meant to continue a list of dependencies. */
  static boolean areFullCoordinates(String text) {
    return Stream.of(text.split("\\s+", -1)).allMatch(FULL_COORDINATES.asMatchPredicate());
  }

  private static boolean isValue(String token) {
    return !token.startsWith(";");
  }

  private static boolean isRepository(String url, boolean strictly) {
    return URL.matcher(url).matches()
        && !SOURCE_URL.matcher(url).find()
        && (!strictly || MAVEN_URL.matcher(url).find());
  }

  private static String unquoted(String value) {
    return value.replace("\"", "");
  }
}
