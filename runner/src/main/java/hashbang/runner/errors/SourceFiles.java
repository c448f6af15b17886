package hashbang.runner.errors;

import hashbang.directives.emacs.EmacsHandler;
import hashbang.directives.vim.VimHandler;
import hashbang.reader.Hashbang;
import hashbang.runner.boot.ImportPath;
import java.io.File;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/** Finds the file of a stack frame, which has only the file's last name and its class. */
final class SourceFiles {
  private static final int MOST_BYTES = 8 << 20;

  /** The editors' handlers name the encoding. */
  private static final Hashbang READER =
      Hashbang.builder()
          .withoutServices()
          .handler(new EmacsHandler())
          .handler(new VimHandler())
          .build();

  private final List<String> scripts;
  private final Map<String, Optional<File>> found = new HashMap<>();
  private final Map<File, String> texts = new HashMap<>();

  SourceFiles(List<String> scripts) {
    this.scripts = scripts;
  }

  Optional<File> find(String className, String name) {
    return found.computeIfAbsent(className + " " + name, any -> search(className, name));
  }

  /** Like {@link #textOf}, but each file is read once. */
  String text(File file) {
    return texts.computeIfAbsent(file, SourceFiles::textOf);
  }

  private Optional<File> search(String className, String name) {
    List<File> roots = new ArrayList<>();
    scripts.forEach(script -> roots.add(folderOf(script)));
    roots.addAll(ImportPath.folders());
    // The library (a b) is the class a.b, and lies in the folder a.
    String folder = className.substring(0, className.lastIndexOf('.') + 1).replace('.', '/');
    List<File> places = new ArrayList<>();
    if (!folder.isEmpty()) {
      roots.forEach(root -> places.add(new File(root, folder + name)));
    }
    scripts.stream()
        .map(File::new)
        .filter(script -> script.getName().equals(name))
        .forEach(places::add);
    roots.forEach(root -> places.add(new File(root, name)));
    return places.stream().filter(File::isFile).findFirst().map(SourceFiles::shortest);
  }

  static File folderOf(String script) {
    return Objects.requireNonNullElse(new File(script).getParentFile(), new File("."));
  }

  private static File shortest(File file) {
    Path path = file.toPath().toAbsolutePath().normalize();
    Path current = Path.of("").toAbsolutePath();
    return (path.startsWith(current) ? current.relativize(path) : path).toFile();
  }

  /** The file's text, or the empty string if it can't be read. */
  static String textOf(File file) {
    try (InputStream in = new FileInputStream(file)) {
      byte[] content = in.readNBytes(MOST_BYTES);
      return new String(content, READER.scan("", content, List.of()).charset())
          .replaceFirst("^\\uFEFF", "");
    } catch (IOException e) {
      return "";
    }
  }
}
