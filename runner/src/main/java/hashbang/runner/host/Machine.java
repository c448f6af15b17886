package hashbang.runner.host;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.TreeSet;
import java.util.zip.CRC32;

/** What the runner knows of its surroundings. Tests pass one of their own. */
public record Machine(Map<String, String> variables, Properties properties, Messages messages) {
  /** This process's variables, system properties and standard error. */
  public static Machine actual() {
    // System.err is looked up for each line, since the REPL and the cache replace it.
    Messages messages = new Messages(line -> System.err.println(line));
    return new Machine(System.getenv(), System.getProperties(), messages);
  }

  /** An environment variable, unless it is unset or empty. */
  public Optional<String> variable(String name) {
    String value = variables.get(name);
    return value == null || value.isEmpty() ? Optional.empty() : Optional.of(value);
  }

  /** A system property, or the empty string. */
  public String property(String name) {
    return properties.getProperty(name, "");
  }

  /** The user's home folder, as the shell knows it. */
  public String home() {
    return variable("HOME").orElse(property("user.home"));
  }

  /** A file or folder in the release's {@code lib} folder. */
  public File library(String name) {
    return new File(properties.getProperty("hashbang.lib", "lib"), name);
  }

  /**
   * A checksum of Hashbang's and Kawa's jars, or the empty string if they are not those of a
   * release. The launcher passes it on from a first start, so that a later one reads no jar.
   */
  public String identity() {
    if (!property("hashbang.identity").isEmpty() || property("hashbang.lib").isEmpty()) {
      return property("hashbang.identity");
    }
    CRC32 sum = new CRC32();
    for (File jar : jarsIn("")) {
      sum.update((jar + " " + jar.length() + " " + jar.lastModified()).getBytes(UTF_8));
      try {
        // Some package managers give every file the same time.
        sum.update(
            jar.getName().startsWith("hashbang-") ? Files.readAllBytes(jar.toPath()) : new byte[0]);
      } catch (IOException e) {
        return "";
      }
    }
    return Long.toHexString(sum.getValue());
  }

  /** The jars in a folder of {@code lib}, in order. */
  public List<File> jarsIn(String folder) {
    File[] jars = library(folder).listFiles((parent, name) -> name.endsWith(".jar"));
    return jars == null ? List.of() : List.copyOf(new TreeSet<>(List.of(jars)));
  }

  /** A folder of Hashbang's cache, which is where the launcher has its own. */
  public CacheFolder cache(String name) {
    String base = variable("XDG_CACHE_HOME").orElse(home() + "/.cache");
    return new CacheFolder(new File(base, "hashbang/" + name));
  }
}
