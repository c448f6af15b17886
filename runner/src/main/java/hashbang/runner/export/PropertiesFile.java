package hashbang.runner.export;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Map;
import java.util.Properties;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Writes properties with the same bytes each time. The JDK adds the date, and its order varies. */
final class PropertiesFile {
  private PropertiesFile() {}

  static byte[] of(Map<String, String> values) throws IOException {
    Properties properties = new Properties();
    properties.putAll(values);
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    properties.store(bytes, null);
    Stream<String> lines = bytes.toString(US_ASCII).lines().filter(line -> !line.startsWith("#"));
    return lines.sorted().collect(Collectors.joining("\n", "", "\n")).getBytes(US_ASCII);
  }
}
