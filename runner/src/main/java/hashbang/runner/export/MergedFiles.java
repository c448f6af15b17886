package hashbang.runner.export;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.Properties;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Pattern;

/** The files of which libraries read every copy on the class path. */
final class MergedFiles {
  private static final Pattern LINES =
      Pattern.compile(
          "META-INF/(services/.+|sisu/.+|spring/.+\\.imports|spring\\.(handlers|schemas|tooling)"
              + "|spring\\.components|spring-autoconfigure-metadata\\.properties"
              + "|cxf/bus-extensions\\.txt|io\\.netty\\.versions\\.properties)");
  private static final Pattern LISTS_BY_KEY =
      Pattern.compile("META-INF/(spring|spring/aot)\\.factories");

  /** Groovy keeps this among the services, though it is no list. */
  private static final String GROOVY_MODULE =
      "META-INF/services/org.codehaus.groovy.runtime.ExtensionModule";

  private MergedFiles() {}

  /** One file that means what two of this name do, if its format is known and they have it. */
  static Optional<byte[]> merge(String name, byte[] earlier, byte[] later) {
    try {
      if (name.equals(Log4jPlugins.FILE)) {
        return Optional.of(Log4jPlugins.merge(earlier, later));
      } else if (LISTS_BY_KEY.matcher(name).matches()) {
        return Optional.of(joinValues(earlier, later));
      } else if (name.equals("reference.conf")) {
        return Optional.of(join(later, earlier)); // Within one file, the last setting wins.
      }
    } catch (IOException | IllegalArgumentException malformed) {
      return Optional.empty();
    }
    boolean isLines = LINES.matcher(name).matches() && !name.equals(GROOVY_MODULE);
    return isLines ? Optional.of(join(earlier, later)) : Optional.empty();
  }

  private static byte[] join(byte[] first, byte[] second) {
    String start = new String(first, ISO_8859_1);
    return (start + (start.endsWith("\n") ? "" : "\n") + new String(second, ISO_8859_1))
        .getBytes(ISO_8859_1);
  }

  private static byte[] joinValues(byte[] first, byte[] second) throws IOException {
    SortedMap<String, String> lists = new TreeMap<>();
    for (byte[] file : List.of(first, second)) {
      Properties properties = new Properties();
      properties.load(new ByteArrayInputStream(file));
      for (String key : properties.stringPropertyNames()) {
        if (!properties.getProperty(key).isBlank()) {
          lists.merge(key, properties.getProperty(key), (some, more) -> some + "," + more);
        }
      }
    }
    return PropertiesFile.of(lists);
  }
}
