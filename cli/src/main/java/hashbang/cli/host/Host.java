package hashbang.cli.host;

import java.nio.file.Path;
import java.util.Objects;
import java.util.Optional;

/** The installation, the terminal and the user's cache, as the launcher describes them. */
public final class Host {
  private Host() {}

  /** Hashbang's version. */
  public static String version() {
    return Objects.requireNonNullElse(
        Host.class.getPackage().getImplementationVersion(), "unreleased");
  }

  /** The release's {@code lib} folder. */
  public static Path libraries() {
    return Path.of(System.getProperty("hashbang.lib", "lib"));
  }

  /** Whether a file descriptor, 0 to 2, is a terminal. Java itself can't tell them apart. */
  @SuppressWarnings("SystemConsoleNull") // A guess, for launchers that don't say.
  public static boolean isTerminal(int descriptor) {
    String terminals = System.getProperty("hashbang.terminals");
    return terminals == null ? System.console() != null : terminals.indexOf('0' + descriptor) >= 0;
  }

  /** The folder for what can be made again. It may not exist. */
  public static Path cache() {
    Optional<String> xdg = variable("XDG_CACHE_HOME");
    return xdg.isPresent()
        ? Path.of(xdg.get(), "hashbang")
        : Path.of(variable("HOME").orElse(System.getProperty("user.home")), ".cache", "hashbang");
  }

  /** An environment variable, unless it is unset or empty. */
  public static Optional<String> variable(String name) {
    String value = System.getenv(name);
    return value == null || value.isEmpty() ? Optional.empty() : Optional.of(value);
  }
}
