package hashbang.runner.export;

import gnu.expr.ModuleInfo;
import hashbang.runner.manifest.SourceNames;
import java.io.File;
import java.util.List;

/**
 * What is to be exported.
 *
 * @param name the script's file, as the user wrote it
 * @param skippedLines how many lines at its top are not read
 * @param options Kawa's options, which hold both for compiling and for running
 */
public record Script(String name, int skippedLines, List<String> options) {
  /**
   * The name under which it is compiled, so that its class doesn't depend on the current folder.
   */
  String absoluteName() {
    return ModuleInfo.absPath(name).toString();
  }

  String baseName() {
    return new File(name).getName();
  }

  /** The file that {@code path} means in its manifest. */
  File beside(String path) {
    return SourceNames.beside(name, path).toFile();
  }

  /** The name for messages of {@code source}, which may be this script. */
  String shown(String source) {
    return absoluteName().equals(source) ? name : source;
  }
}
