package hashbang.runner.manifest;

import java.nio.file.Path;

/** Where the release's jars and the user's cache are. The launcher uses the same places. */
public final class Folders {
  private Folders() {}

  /** The release's {@code lib} folder. */
  public static Path libraries() {
    return Path.of(System.getProperty("hashbang.lib", "lib"));
  }

  /** The folder for what can be made again. It may not exist. */
  public static Path cache() {
    String xdg = System.getenv("XDG_CACHE_HOME");
    if (xdg != null && !xdg.isEmpty()) {
      return Path.of(xdg, "hashbang");
    }
    String home = System.getenv("HOME");
    return Path.of(
        home != null && !home.isEmpty() ? home : System.getProperty("user.home"),
        ".cache",
        "hashbang");
  }
}
