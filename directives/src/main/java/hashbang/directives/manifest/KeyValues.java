package hashbang.directives.manifest;

import gnu.lists.LList;
import gnu.mapping.Symbol;
import gnu.math.IntNum;
import hashbang.reader.Directive;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Reads the values after a key. Every run does this, so it uses no regular expression. */
final class KeyValues {
  private static final int MOST_VERSION_DIGITS = 3;

  private KeyValues() {}

  /** Reads the text again, because {@code #!fold-case} must not change a path or a coordinate. */
  static Optional<List<String>> read(Manifest.Key key, String text) {
    Optional<LList> datums = Directive.readDatums(text);
    if (datums.isEmpty()) {
      return Optional.empty();
    }
    List<String> values = new ArrayList<>();
    for (Object datum : datums.get().toArray()) {
      if (datum instanceof Symbol word) {
        values.add(word.getName());
      } else if (datum instanceof String || (key == Manifest.Key.JAVA && datum instanceof IntNum)) {
        values.add(datum.toString());
      } else {
        return Optional.empty();
      }
    }
    return Optional.of(values);
  }

  /** Whether these are values for a key that is not reserved. */
  static boolean fit(Manifest.Key key, List<String> values) {
    for (String value : values) {
      if (!fits(key, value)) {
        return false;
      }
    }
    return key == Manifest.Key.JAVA ? values.size() == 1 : !values.isEmpty();
  }

  private static boolean fits(Manifest.Key key, String value) {
    if (key == Manifest.Key.BOMS) {
      return areNames(value, 3, false);
    } else if (key == Manifest.Key.EXCLUSIONS) {
      return areNames(value, 2, true);
    } else if (key == Manifest.Key.JAVA_OPTIONS) {
      return value.length() > 1 && value.startsWith("-");
    } else if (key == Manifest.Key.JAVA) {
      return isVersion(value);
    }
    return !value.isEmpty();
  }

  private static boolean areNames(String value, int count, boolean allowsStar) {
    String[] parts = value.split(":", -1);
    for (String part : parts) {
      if (!isName(part) && !(allowsStar && part.equals("*"))) {
        return false;
      }
    }
    return parts.length == count;
  }

  private static boolean isName(String part) {
    for (int i = 0; i < part.length(); i++) {
      if (!Character.isLetterOrDigit(part.charAt(i)) && "._-+".indexOf(part.charAt(i)) < 0) {
        return false;
      }
    }
    return !part.isEmpty() && !part.startsWith(".");
  }

  private static boolean isVersion(String value) {
    for (int i = 0; i < value.length(); i++) {
      if (value.charAt(i) < '0' || value.charAt(i) > '9') {
        return false;
      }
    }
    return !value.isEmpty() && value.length() <= MOST_VERSION_DIGITS;
  }
}
