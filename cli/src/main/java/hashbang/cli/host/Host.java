package hashbang.cli.host;

import java.util.Objects;
import java.util.Optional;

/** The version, the terminal and the environment that the command runs in. */
public final class Host {
  private Host() {}

  /** Hashbang's version. */
  public static String version() {
    return Objects.requireNonNullElse(
        Host.class.getPackage().getImplementationVersion(), "unreleased");
  }

  /** Whether a file descriptor, 0 to 2, is a terminal. Java itself can't tell them apart. */
  @SuppressWarnings("SystemConsoleNull") // A guess, for launchers that don't say.
  public static boolean isTerminal(int descriptor) {
    String terminals = System.getProperty("hashbang.terminals");
    return terminals == null ? System.console() != null : terminals.indexOf('0' + descriptor) >= 0;
  }

  /** An environment variable, unless it is unset or empty. */
  public static Optional<String> variable(String name) {
    String value = System.getenv(name);
    return value == null || value.isEmpty() ? Optional.empty() : Optional.of(value);
  }
}
