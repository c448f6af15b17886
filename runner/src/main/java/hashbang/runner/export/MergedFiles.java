package hashbang.runner.export;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Optional;
import java.util.Properties;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Pattern;

/** Merges the files of which a library reads every copy on the class path. */
final class MergedFiles {
  private static final Pattern LINES =
      Pattern.compile(
          "META-INF/(services/.+|sisu/.+|spring/.+\\.imports|spring\\.(handlers|schemas|tooling)"
              + "|spring\\.components|spring-autoconfigure-metadata\\.properties"
              + "|cxf/bus-extensions\\.txt|io\\.netty\\.versions\\.properties)");
  private static final Pattern LISTS_BY_KEY =
      Pattern.compile("META-INF/(spring|spring/aot)\\.factories");

  /** Groovy keeps this among the services, though it is not a list. */
  private static final String GROOVY_MODULE =
      "META-INF/services/org.codehaus.groovy.runtime.ExtensionModule";

  private static final String LOG4J_PLUGINS =
      "META-INF/org/apache/logging/log4j/core/config/plugins/Log4j2Plugins.dat";

  private MergedFiles() {}

  /** One file with the meaning of both, if their format is known and they are well formed. */
  static Optional<byte[]> merge(String name, byte[] earlier, byte[] later) {
    try {
      if (name.equals(LOG4J_PLUGINS)) {
        return Optional.of(joinCategories(earlier, later));
      } else if (LISTS_BY_KEY.matcher(name).matches()) {
        return Optional.of(joinValues(earlier, later));
      } else if (name.equals("reference.conf")) {
        return Optional.of(join(later, earlier)); // Within one file, the last setting wins.
      }
    } catch (IOException | IllegalArgumentException | BufferUnderflowException malformed) {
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

  /** Log4j's index is a count and then the categories, of which one may come twice. */
  private static byte[] joinCategories(byte[] earlier, byte[] later) {
    ByteBuffer first = ByteBuffer.wrap(earlier);
    ByteBuffer second = ByteBuffer.wrap(later);
    int count = first.getInt() + second.getInt();
    int length = Integer.BYTES + first.remaining() + second.remaining();
    return ByteBuffer.allocate(length).putInt(count).put(first).put(second).array();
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
