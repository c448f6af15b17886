package hashbang.cli;

import hashbang.runner.classpath.ClassLoaders;
import hashbang.runner.deps.JarUse;
import hashbang.runner.export.Paperwork;
import hashbang.runner.host.Machine;
import java.io.File;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** Loads the scanner and Jackson for an export, apart from the script's own libraries. */
final class IsolatedPaperwork implements Paperwork {
  @Override
  public Papers prepare(List<File> sources, List<JarUse> jars, Machine machine) throws IOException {
    List<File> classPath = new ArrayList<>(machine.jarsIn("scan"));
    classPath.add(machine.library("hashbang-cli.jar"));
    try {
      return ClassLoaders.isolated(Paperwork.class, "hashbang.cli.sbom.ExportPapers", classPath)
          .prepare(sources, jars, machine);
    } catch (ReflectiveOperationException | LinkageError e) {
      throw new IOException("the scanner can't be loaded (" + e + "); install Hashbang again", e);
    }
  }
}
