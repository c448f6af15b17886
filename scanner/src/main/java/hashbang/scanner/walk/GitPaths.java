package hashbang.scanner.walk;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.net.URLDecoder;
import java.nio.charset.Charset;
import java.nio.file.Path;

/** Paths as git compares them: as bytes, here one to a char, with slashes between the names. */
final class GitPaths {
  private GitPaths() {}

  /** The last name of {@code path}. */
  static String nameOf(Path path) {
    String name = String.valueOf(path.getFileName());
    for (int i = 0; i < name.length(); i++) {
      if (name.charAt(i) >= 0x80) {
        String whole = absolute(path);
        return whole.substring(whole.lastIndexOf('/') + 1);
      }
    }
    return name;
  }

  /** Only a path's URI shows its bytes when they are not valid in the locale's encoding. */
  static String absolute(Path path) {
    String uri = path.toUri().toASCIIString();
    int end = uri.length() - (uri.endsWith("/") ? 1 : 0);
    return URLDecoder.decode(
        uri.substring("file://".length(), end).replace("+", "%2B"), ISO_8859_1);
  }

  /** The bytes of an argument or an environment variable. */
  static String encode(String text) {
    return new String(text.getBytes(localCharset()), ISO_8859_1);
  }

  /** The reverse of {@link #encode}, to open a file or to show a path. */
  static String decode(String bytes) {
    return new String(bytes.getBytes(ISO_8859_1), localCharset());
  }

  /** Git knows the case of ASCII letters only. */
  static String foldCase(String bytes) {
    char[] folded = bytes.toCharArray();
    for (int i = 0; i < folded.length; i++) {
      if (folded[i] >= 'A' && folded[i] <= 'Z') {
        folded[i] = Character.toLowerCase(folded[i]);
      }
    }
    return new String(folded);
  }

  private static Charset localCharset() {
    return Charset.forName(System.getProperty("native.encoding"));
  }
}
