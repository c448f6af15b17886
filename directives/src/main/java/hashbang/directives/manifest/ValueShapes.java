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

  private static final Pattern EXCLUSION =
      Pattern.compile("(\\*|[A-Za-z][\\w.-]*+):(\\*|[A-Za-z][\\w.-]*+)");
  private static final Pattern OPTION = Pattern.compile("\"?--?[A-Za-z]");

  private ValueShapes() {}

  /**
   * Whether {@code text} is values for {@code key}, and nothing else.
   *
   * @param afterColon whether a colon stands before it
   * @param strictly whether to refuse values that a remark might give too
   */
  static boolean fit(Manifest.Key key, String text, boolean afterColon, boolean strictly) {
    List<String> values = tokens(text);
    Predicate<String> fits =
        switch (key) {
          case DEPENDENCIES, BOMS -> value -> COORDINATES.matcher(unquoted(value)).matches();
          case REPOSITORIES -> value -> isRepository(unquoted(value), strictly);
          case EXCLUSIONS -> value -> EXCLUSION.matcher(unquoted(value)).matches();
          case JAVA_OPTIONS -> value -> OPTION.matcher(value).lookingAt();
          case JAVA -> value -> afterColon && unquoted(value).matches("\\d\\d\\+?");
          case CLASS_PATH -> value -> PATH.matcher(value).find();
          case IMPORT_PATH -> {
            // Any word may name a folder, but a few in a row are a sentence.
            boolean isShort = !strictly && values.size() <= (afterColon ? 2 : 1);
            yield value -> PATH.matcher(value).find() || (isShort && !value.endsWith("."));
          }
        };
    return !values.isEmpty() && values.stream().allMatch(fits);
  }

  /** Whether {@code text}, which does not fit the key before it, was still meant as its values. */
  static boolean resemble(Manifest.Key key, String text) {
    List<String> values = tokens(text);
    if (values.isEmpty()) {
      return false;
    }
    String first = values.get(0);
    return switch (key) {
      case JAVA -> first.matches("\"?[>=^~]*+\\d.*|[>=]++");
      case JAVA_OPTIONS -> values.stream().anyMatch(value -> OPTION.matcher(value).lookingAt());
      case CLASS_PATH, IMPORT_PATH -> PATH.matcher(first).find() || first.matches("[\\d.]++");
      default -> first.matches("\"?(\\*.*|[\\w.*-]++:[^/].*|[\\w-]++\\.\\w.*)");
    };
  }

  /** What {@code key} takes, for a message. */
  static String describe(Manifest.Key key) {
    return switch (key) {
      case DEPENDENCIES, BOMS -> "group:artifact:version, with spaces between values";
      case REPOSITORIES -> "URLs";
      case EXCLUSIONS -> "group:artifact, where either may be *, with spaces between values";
      case CLASS_PATH, IMPORT_PATH ->
          "paths with spaces between them; put each that isn't a plain word in a string, as in \".\"";
      case JAVA_OPTIONS ->
          "one whole option for each value, as in --add-opens=a/b=ALL-UNNAMED;"
              + " put each that isn't a plain word in a string, as in \"-Dk=a,b c\"";
      case JAVA -> "one whole number, the least version, as in 'java: 21'";
    };
  }

  /** As on a line that was meant to continue a list of dependencies. */
  static boolean areFullCoordinates(String text) {
    return Stream.of(text.split("\\s+", -1)).allMatch(FULL_COORDINATES.asMatchPredicate());
  }

  private static List<String> tokens(String text) {
    return TOKEN
        .matcher(text)
        .results()
        .map(MatchResult::group)
        .filter(ValueShapes::isValue)
        .toList();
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
