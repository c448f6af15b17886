package hashbang.scanner.walk;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.eclipse.jgit.errors.ConfigInvalidException;
import org.eclipse.jgit.lib.Config;

/**
 * The few git settings that decide what is ignored, from the system's, the user's and the
 * repository's files. JGit only parses text here: to find those files, it would run git.
 */
final class GitConfig {
  private static final String EXCLUDES_FILE = "core.excludesfile";
  private static final String IGNORE_CASE = "core.ignorecase";
  private static final String OBJECT_FORMAT = "extensions.objectformat";
  private static final String WORKTREE_CONFIG = "extensions.worktreeconfig";
  private static final List<String> KEYS =
      List.of(EXCLUDES_FILE, IGNORE_CASE, OBJECT_FORMAT, WORKTREE_CONFIG);
  private static final int MAX_INCLUDES = 100;

  /** Where a line starts a section, and does not continue a value. */
  private static final Pattern SECTION_START = Pattern.compile("(?<=\n)(?<!\\\\\n)(?=[ \t]*\\[)");

  private static final Pattern HEADER = Pattern.compile("^[ \t]*+\\[[^\\]\"]*+(?:\".*?\")?\\]");

  private final Path gitFolder;
  private final Path commonFolder;
  private final Map<String, String> environment;
  private final Consumer<String> notes;
  private final Map<String, String> values = new HashMap<>();
  private int includes;

  /** The two folders differ in a linked work tree. */
  GitConfig(
      Path gitFolder, Path commonFolder, Map<String, String> environment, Consumer<String> notes) {
    this.gitFolder = gitFolder;
    this.commonFolder = commonFolder;
    this.environment = environment;
    this.notes = notes;
    if (!isTrue(environment.getOrDefault("GIT_CONFIG_NOSYSTEM", ""))) {
      read(Path.of(environment.getOrDefault("GIT_CONFIG_SYSTEM", "/etc/gitconfig")));
    }
    String global = environment.get("GIT_CONFIG_GLOBAL");
    if (global != null) {
      read(Path.of(global));
    } else {
      inUsersFolder("config").ifPresent(this::read);
      home().ifPresent(home -> read(home.resolve(".gitconfig")));
    }
    read(commonFolder.resolve("config"));
    if (isTrue(values.getOrDefault(WORKTREE_CONFIG, ""))) {
      read(gitFolder.resolve("config.worktree"));
    }
    readEnvironment();
  }

  /** The user's own ignore file. A relative path starts at the work tree. */
  Optional<Path> excludesFile() {
    String named = values.get(EXCLUDES_FILE);
    return named == null ? inUsersFolder("ignore") : Optional.of(path(named));
  }

  boolean ignoreCase() {
    return isTrue(values.getOrDefault(IGNORE_CASE, ""));
  }

  /** The length of an object's id in bytes. */
  int hashLength() {
    return "sha256".equals(values.get(OBJECT_FORMAT)) ? 32 : 20;
  }

  /** Goes section by section, since JGit follows no includeIf and gives no line for a fault. */
  private void read(Path file) {
    int line = 1;
    try {
      for (String section : sections(file)) {
        try {
          readSection(section, file);
        } catch (ConfigInvalidException e) {
          notes.accept(
              "warning - "
                  + file
                  + ":"
                  + line
                  + ": this section is malformed, so it doesn't apply");
        }
        line += section.length() - section.replace("\n", "").length();
      }
    } catch (IOException | IllegalArgumentException e) {
      notes.accept("warning - can't read all of git's settings in " + file + ": " + Causes.of(e));
    }
  }

  private void readSection(String section, Path file) throws ConfigInvalidException, IOException {
    String text = GitPaths.foldCase(section);
    for (String key : KEYS) {
      String name = key.substring(key.indexOf('.') + 1);
      if (text.contains(name)) {
        String value = parse(section).getString(key.substring(0, key.indexOf('.')), null, name);
        if (value != null) {
          // A key with no value is true.
          values.put(key, Config.isMissing(value) ? "true" : value);
        }
      }
    }
    if (text.contains("[include")) {
      Config config = parse(section);
      include(config.getStringList("include", null, "path"), file);
      for (String condition : config.getSubsections("includeIf")) {
        if (holds(condition, file)) {
          include(config.getStringList("includeIf", condition, "path"), file);
        }
      }
    }
  }

  private void include(String[] names, Path from) throws IOException {
    for (String name : names) {
      if (++includes > MAX_INCLUDES) {
        throw new IOException("there are more than 100 includes, perhaps in a circle");
      } else if (name != null) {
        read(from.resolveSibling(path(name)));
      }
    }
  }

  /** The conditions of includeIf, by git-config(1). One that is unknown is false. */
  private boolean holds(String condition, Path file) throws ConfigInvalidException, IOException {
    String kind = condition.substring(0, condition.indexOf(':') + 1);
    String glob = condition.substring(kind.length()) + (condition.endsWith("/") ? "**" : "");
    if (kind.equals("gitdir:") || kind.equals("gitdir/i:")) {
      String whole = folderGlob(glob, file);
      return Files.exists(gitFolder)
          && fits(whole, GitPaths.absolute(gitFolder.toRealPath()), kind.equals("gitdir/i:"));
    } else if (kind.equals("onbranch:")) {
      String head = GitFiles.read(gitFolder.resolve("HEAD")).strip();
      return fits("ref: refs/heads/" + glob, head, false);
    }
    String byUrl = "hasconfig:remote.*.url:";
    return condition.startsWith(byUrl)
        && remoteUrls().stream()
            .anyMatch(url -> fits(condition.substring(byUrl.length()), url, false));
  }

  private String folderGlob(String glob, Path file) throws IOException {
    Optional<Path> start =
        glob.startsWith("./")
            ? Optional.ofNullable(file.toRealPath().getParent())
            : home().filter(home -> glob.startsWith("~/") && Files.exists(home));
    if (start.isPresent()) {
      return GitPaths.absolute(start.get().toRealPath()) + glob.substring(1);
    }
    return glob.startsWith("/") ? glob : "**/" + glob;
  }

  private List<String> remoteUrls() throws ConfigInvalidException, IOException {
    Config config = parse(GitFiles.read(commonFolder.resolve("config")));
    List<String> urls = new ArrayList<>();
    for (String remote : config.getSubsections("remote")) {
      Optional.ofNullable(config.getString("remote", remote, "url")).ifPresent(urls::add);
    }
    return urls;
  }

  private void readEnvironment() {
    String count = environment.getOrDefault("GIT_CONFIG_COUNT", "");
    int pairs = !count.isEmpty() && count.matches("\\d{1,4}") ? Integer.parseInt(count) : 0;
    for (int i = 0; i < pairs; i++) {
      values.put(
          GitPaths.foldCase(environment.getOrDefault("GIT_CONFIG_KEY_" + i, "")),
          GitPaths.encode(environment.getOrDefault("GIT_CONFIG_VALUE_" + i, "")));
    }
  }

  private Path path(String value) {
    String name = GitPaths.decode(value);
    return home()
        .filter(home -> name.startsWith("~/"))
        .map(home -> home.resolve("." + name.substring(1)))
        .orElseGet(() -> Path.of(name));
  }

  private Optional<Path> inUsersFolder(String name) {
    return variable("XDG_CONFIG_HOME")
        .or(() -> home().map(home -> home.resolve(".config")))
        .map(folder -> folder.resolve("git").resolve(name));
  }

  /** Git for Windows finds the home folder by these variables, in this order. */
  private Optional<Path> home() {
    String drive = environment.getOrDefault("HOMEDRIVE", "");
    return variable("HOME")
        .or(
            () ->
                variable("HOMEPATH").map(path -> Path.of(drive + path)).filter(Files::isDirectory))
        .or(() -> variable("USERPROFILE"));
  }

  private Optional<Path> variable(String name) {
    String value = environment.getOrDefault(name, "");
    return value.isEmpty() ? Optional.empty() : Optional.of(Path.of(value));
  }

  private static String[] sections(Path file) throws IOException {
    return SECTION_START.split(GitFiles.read(file).replace("\r\n", "\n"), -1);
  }

  private static Config parse(String text) throws ConfigInvalidException {
    Config config = new Config();
    // JGit would drop a key that is on its section's line.
    config.fromText(HEADER.matcher(text).replaceFirst("$0\n") + "\n");
    return config;
  }

  private static boolean fits(String glob, String text, boolean ignoreCase) {
    return Patterns.none(ignoreCase)
        .plus("", List.of("/" + asRelativePath(glob)))
        .exclude(asRelativePath(text), true);
  }

  /** A gitignore pattern fits no empty name, such as that after a URL's scheme. */
  private static String asRelativePath(String text) {
    return text.replaceAll("/+", "/").replaceFirst("^/", "");
  }

  private static boolean isTrue(String value) {
    return !List.of("", "false", "no", "off", "0").contains(value.toLowerCase(Locale.ROOT));
  }
}
