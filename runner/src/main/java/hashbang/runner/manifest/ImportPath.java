package hashbang.runner.manifest;

import hashbang.reader.Diagnostic.Severity;
import java.io.File;
import java.io.IOException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import kawa.standard.ImportFromLibrary;
import kawa.standard.Include;

/** Adds a folder to the end of Kawa's search paths for {@code import} and {@code include}. */
final class ImportPath {
  private ImportPath() {}

  static void add(Request request) throws ManifestException {
    String folder;
    try {
      // Through a link, "beside the script" means beside the real one.
      Path base =
          request.script().equals("-")
              ? Path.of("").toAbsolutePath()
              : Path.of(request.script()).toRealPath().resolveSibling("");
      folder = base.resolve(request.value()).normalize().toString();
    } catch (IOException | InvalidPathException e) {
      throw request.error("can't use '" + request.value() + "' as a folder: " + e.getMessage());
    }
    if (folder.contains("*")) {
      throw request.error(
          "Kawa can't search " + folder + ", because of the '*'; name a plain folder");
    }
    if (!new File(folder).isDirectory()) {
      System.err.println(
          request.diagnostic(
              Severity.WARNING,
              "there is no folder " + folder + "; an import path is relative to the script"));
    }
    // For a plain folder Kawa tries only the extension of the importing file.
    ImportFromLibrary.searchPath.set(
        plus(
            ImportFromLibrary.getImportSearchPath(), folder + "/*.sld", folder + "/*.scm", folder));
    Include.searchPath.set(plus(Include.getIncludeSearchPath(), folder + "/"));
  }

  private static List<CharSequence> plus(List<CharSequence> path, String... more) {
    List<CharSequence> longer = new ArrayList<>(path);
    Collections.addAll(longer, more);
    return longer;
  }
}
