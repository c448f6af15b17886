package hashbang.runner.manifest;

import hashbang.reader.Diagnostic.Severity;
import java.io.File;
import java.io.IOException;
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
    String folder = request.path().toString();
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

  /** Whether imports are already looked for in {@code folder}, by a manifest or by Kawa's path. */
  static boolean has(Path folder) throws IOException {
    for (CharSequence entry : ImportFromLibrary.getImportSearchPath()) {
      File searched = new File(entry.toString().replaceFirst("[^/]*\\*.*", ""));
      if (searched.getCanonicalFile().equals(folder.toFile().getCanonicalFile())) {
        return true;
      }
    }
    return false;
  }

  private static List<CharSequence> plus(List<CharSequence> path, String... more) {
    List<CharSequence> longer = new ArrayList<>(path);
    Collections.addAll(longer, more);
    return longer;
  }
}
