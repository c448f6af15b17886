package hashbang.runner.manifest;

import hashbang.directives.manifest.Manifest;
import hashbang.reader.Diagnostic;
import hashbang.reader.Diagnostic.Severity;
import java.io.File;
import java.io.IOException;

/** The manifest of a loaded, included or imported file, which never acts. */
final class UnmetManifest {
  private UnmetManifest() {}

  /** Warns of each thing that it names and that is not there already. */
  static void warn(String source, Manifest manifest, Libraries libraries) {
    if (warnIfMalformed(source, manifest)) {
      return;
    }
    for (Manifest.Entry entry : manifest.entries()) {
      Request request = new Request(source, entry);
      if (!libraries.isLoaded(request) && !isMet(request)) {
        String place = entry.key() == Manifest.Key.IMPORT_PATH ? "import path" : "class path";
        System.err.println(
            request.diagnostic(
                Severity.WARNING,
                "'%s' is not on the %s; a manifest acts only in the script that is run, so name it there"
                    .formatted(entry.value(), place)));
      }
    }
  }

  /**
   * Gives as warnings what would stop a script before resolution, and returns whether any would.
   */
  static boolean warnIfMalformed(String source, Manifest manifest) {
    boolean malformed = false;
    for (Diagnostic problem : manifest.problems()) {
      malformed |= problem.severity() == Severity.ERROR;
      System.err.println(
          new Diagnostic(
              Severity.WARNING, source, problem.line(), problem.column(), problem.message()));
    }
    for (Manifest.Entry entry : manifest.entries()) {
      Request request = new Request(source, entry);
      try {
        if (entry.key() == Manifest.Key.DEPENDENCIES) {
          Dependencies.checkedCoordinates(request);
        } else if (entry.key() == Manifest.Key.REPOSITORIES) {
          Dependencies.checkedUrl(request);
        }
      } catch (ManifestException e) {
        malformed = true;
        System.err.println(request.diagnostic(Severity.WARNING, e.reason));
      }
    }
    return malformed;
  }

  private static boolean isMet(Request request) {
    try {
      return switch (request.entry().key()) {
        case DEPENDENCIES -> hasJar(request.value().split(":", -1));
        case IMPORT_PATH -> ImportPath.has(request.path());
        default -> true;
      };
    } catch (IOException | ManifestException noSuchPath) {
      return false;
    }
  }

  /** It may have come with another dependency, or by the CLASSPATH. */
  private static boolean hasJar(String[] coordinates) {
    String version = coordinates[coordinates.length - 1];
    String anyVersion = "/" + coordinates[0].replace('.', '/') + "/" + coordinates[1] + "/";
    boolean isOpen = version.matches("[\\[(].*|LATEST|RELEASE");
    String inRepository = isOpen ? anyVersion : anyVersion + version + "/";
    String copied = coordinates[1] + "-" + version + ".jar";
    for (File jar : SystemClassPath.entries()) {
      if (jar.getName().equals(copied)
          || jar.getPath().replace(File.separatorChar, '/').contains(inRepository)) {
        return true;
      }
    }
    return false;
  }
}
