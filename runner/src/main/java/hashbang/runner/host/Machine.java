package hashbang.runner.host;

import java.io.File;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;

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

  /** A folder of Hashbang's cache, which is where the launcher has its own. */
  public CacheFolder cache(String name) {
    String base = variable("XDG_CACHE_HOME").orElse(home() + "/.cache");
    return new CacheFolder(new File(base, "hashbang/" + name));
  }
}
