package hashbang.runner.export;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.util.SortedMap;

/** Writes properties. The JDK's writer adds the date, and its order and line ends vary. */
final class PropertiesFile {
  private PropertiesFile() {}

  static byte[] of(SortedMap<String, String> properties) {
    StringBuilder text = new StringBuilder();
    properties.forEach((key, value) -> text.append(escape(key) + "=" + escape(value) + "\n"));
    return text.toString().getBytes(US_ASCII);
  }

  private static String escape(String text) {
    StringBuilder safe = new StringBuilder();
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c < ' ' || c > '~') {
        safe.append("\\u%04x".formatted((int) c));
      } else {
        safe.append(" =:#!\\".indexOf(c) >= 0 ? "\\" : "").append(c);
      }
    }
    return safe.toString();
  }
}
