package hashbang.cli.host;

import java.util.Objects;

/** The version of the command, and the terminal that it runs in. */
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
}
