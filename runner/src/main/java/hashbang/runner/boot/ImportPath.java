package hashbang.runner.boot;

import hashbang.runner.host.ExitException;
import hashbang.runner.host.Messages;
import hashbang.runner.script.ManifestValue;
import java.io.File;
import java.nio.file.InvalidPathException;
import java.util.ArrayList;
import java.util.List;
import kawa.standard.ImportFromLibrary;
import kawa.standard.Include;

/** Kawa's search paths for {@code import} and {@code include}. */
public final class ImportPath {
  private ImportPath() {}

  /** Adds the folder of an {@code import-path:} value to the end of both. */
  public static void add(ManifestValue value, Messages messages) throws ExitException {
    File folder;
    try {
      folder = value.file();
    } catch (InvalidPathException e) {
      throw value.error("can't use '" + value.text() + "' as a path: " + e.getMessage());
    }
    if (folder.getPath().contains("*")) {
      throw value.error(
          "Kawa can't search " + folder + ", because of the '*'; name a plain folder");
    } else if (!folder.isDirectory()) {
      messages.report(
          value.warning(
              "there is no folder " + folder + "; an import path is relative to the script"));
    }
    add(folder);
  }

  /** Adds a folder to the end of both. */
  public static void add(File folder) {
    // In a plain folder Kawa tries only the extension of the importing file.
    List<CharSequence> imports = new ArrayList<>(ImportFromLibrary.getImportSearchPath());
    imports.addAll(List.of(folder + "/*.sld", folder + "/*.scm", folder.getPath()));
    ImportFromLibrary.searchPath.set(imports);
    List<CharSequence> includes = new ArrayList<>(Include.getIncludeSearchPath());
    includes.add(folder + "/");
    Include.searchPath.set(includes);
  }

  /** The folders in which imports are looked for, by a manifest or by Kawa's own path. */
  public static List<File> folders() {
    return ImportFromLibrary.getImportSearchPath().stream()
        .map(entry -> new File(entry.toString().replaceFirst("[^/]*\\*.*", "")))
        .toList();
  }
}
