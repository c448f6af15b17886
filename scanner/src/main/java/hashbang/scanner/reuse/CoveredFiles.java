package hashbang.scanner.reuse;

import static java.nio.charset.StandardCharsets.UTF_8;

import hashbang.scanner.walk.SourceFile;
import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.eclipse.jgit.errors.ConfigInvalidException;
import org.eclipse.jgit.lib.Config;

/** Tells which files REUSE wants a licence for. Thread-safe. */
public final class CoveredFiles {
  private static final Set<String> SKIPPED_FOLDERS =
      Set.of("LICENSES", ".reuse", ".git", ".hg", ".sl");

  /** The last two are texts of licences that hold tags as examples. */
  private static final Pattern SKIPPED_FILES =
      Pattern.compile(
          String.join(
              "|",
              "(LICEN[CS]E|COPYING)([-.].*)?",
              "REUSE\\.toml",
              "\\.hgtags",
              ".*\\.license",
              ".*\\.spdx(\\.(rdf|json|xml|ya?ml))?",
              "CAL-1\\.0(-Combined-Work-Exception)?(\\..+)?",
              "SHL-2\\.1(\\..+)?"),
          Pattern.DOTALL);

  private final Map<Path, Set<Path>> submodulesByRoot = new HashMap<>();

  /** Whether the folder that holds {@code file} is part of the project. */
  public boolean coversFolderOf(SourceFile file) throws IOException {
    Path path = file.pathFromRoot();
    for (Path folder = path.getParent(); folder != null; folder = folder.getParent()) {
      Path above = folder.getParent();
      boolean isMesonSubproject = above != null && above.endsWith("subprojects");
      if (isMesonSubproject
          || SKIPPED_FOLDERS.contains(String.valueOf(folder.getFileName()))
          || (file.root().isPresent() && submodules(file.root().get()).contains(folder))) {
        return false;
      }
    }
    return true;
  }

  /** Whether {@code file}, in such a folder, needs a licence and a notice. */
  public boolean covers(SourceFile file) {
    boolean isEmpty =
        file.size() == 0 && file.root().isPresent() && Files.isRegularFile(file.location());
    return !isEmpty
        && !file.isLink()
        && !SKIPPED_FILES.matcher(String.valueOf(file.path().getFileName())).matches();
  }

  private synchronized Set<Path> submodules(Path root) throws IOException {
    Set<Path> paths = submodulesByRoot.get(root);
    if (paths == null) {
      paths = new HashSet<>();
      submodulesByRoot.put(root, paths);
      Path list = root.resolve(".gitmodules");
      if (Files.isRegularFile(list) && Files.exists(root.resolve(".git"))) {
        addSubmodules(list, paths);
      }
    }
    return paths;
  }

  private static void addSubmodules(Path list, Set<Path> paths) throws IOException {
    Config config = new Config();
    try {
      config.fromText(new String(Files.readAllBytes(list), UTF_8));
    } catch (ConfigInvalidException e) {
      throw new FileSystemException(list.toString(), null, e.getMessage());
    }
    for (String name : config.getSubsections("submodule")) {
      String path = config.getString("submodule", name, "path");
      if (path != null) {
        paths.add(Path.of(path).normalize());
      }
    }
  }
}
