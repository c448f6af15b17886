package hashbang.runner.script;

import java.util.List;
import java.util.Optional;

/**
 * Maven's name for an artifact, written {@code group:artifact[[:type[:classifier]]:version]}. A
 * part that is left out is the empty string.
 */
public record Coordinates(
    String group, String artifact, String type, String classifier, String version) {

  /** Splits a text of two to five parts. */
  public static Coordinates parse(String text) {
    String[] parts = text.split(":", -1);
    return new Coordinates(
        parts[0],
        parts[1],
        parts.length > 3 ? parts[2] : "",
        parts.length > 4 ? parts[3] : "",
        parts.length > 2 ? parts[parts.length - 1] : "");
  }

  /** Why {@code text} can't be a dependency. With {@code hasBoms}, it needs no version. */
  static Optional<String> faultAsDependency(String text, boolean hasBoms) {
    String[] parts = text.split(":", -1);
    boolean isValid = parts.length >= (hasBoms ? 2 : 3) && parts.length <= 5;
    for (int i = 0; i < parts.length; i++) {
      boolean isVersion = i == parts.length - 1 && i > 1;
      isValid &=
          isSafeName(parts[i], isVersion && isRange(parts[i]) ? "._-+[]()," : "._-+")
              || (hasBoms && isVersion && parts[i].isEmpty());
    }
    if (!isValid) {
      return Optional.of("'" + text + "' is not Maven coordinates; write group:artifact:version");
    } else if (parts.length == 4 && parts[2].matches("\\d+(\\..*)?")) {
      return Optional.of(
          "the version comes last; write %s:%s:jar:%s:%s"
              .formatted(parts[0], parts[1], parts[3], parts[2]));
    }
    return Optional.empty();
  }

  /** Whether {@code text} names one file, with its type and its exact version, as a lock does. */
  public static boolean namesOneFile(String text) {
    String[] parts = text.split(":", -1);
    boolean isValid = parts.length == 4 || parts.length == 5;
    for (String part : parts) {
      isValid &= isSafeName(part, "._-+~@=");
    }
    return isValid;
  }

  /** {@code group:artifact}. */
  public String library() {
    return group + ":" + artifact;
  }

  /** These coordinates with the version left out. */
  public String withoutVersion() {
    return library() + part(type) + part(classifier);
  }

  /** Whether a repository or a BOM chooses the version. */
  public boolean hasOpenVersion() {
    return isRange(version) || List.of("", "LATEST", "RELEASE").contains(version);
  }

  /** The folder of a Maven repository that holds all the versions, with a slash at each end. */
  public String folder() {
    return "/" + group.replace('.', '/') + "/" + artifact + "/";
  }

  @Override
  public String toString() {
    return withoutVersion() + part(version);
  }

  private static String part(String text) {
    return text.isEmpty() ? "" : ":" + text;
  }

  private static boolean isRange(String version) {
    return version.startsWith("[") || version.startsWith("(");
  }

  /** Each part becomes a name in a path of the local repository, and must not lead out of it. */
  private static boolean isSafeName(String part, String punctuation) {
    return part.matches("(?!\\.)[\\p{L}\\p{Nd}\\Q" + punctuation + "\\E]+");
  }
}
