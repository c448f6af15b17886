package hashbang.runner.manifest;

import hashbang.directives.manifest.Manifest;
import hashbang.reader.Diagnostic;
import hashbang.reader.Diagnostic.Severity;
import java.io.File;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.util.List;
import java.util.regex.Pattern;

/** Warns of a manifest that can't act: that of a loaded file, or a part of one that comes late. */
final class UnmetManifest {
  private UnmetManifest() {}

  /** Warns of each thing that a loaded file names and that is not there already. */
  static void warn(String source, Manifest manifest, Libraries libraries) {
    if (warnIfMalformed(source, manifest, true)) {
      return;
    }
    for (Manifest.Entry entry : manifest.entries()) {
      Request request = new Request(source, entry);
      if (!libraries.has(request) && !isMet(request)) {
        request.warn(
            lack(entry).formatted(entry.value())
                + "; a manifest acts only in the script that is run, so name it there");
      }
    }
  }

  /** Warns of what only a manifest that is read before the start can do. */
  static void warnIfTooLate(List<Request> requests, Libraries libraries) {
    for (Request request : requests) {
      Manifest.Key key = request.entry().key();
      if (key == Manifest.Key.JAVA || key == Manifest.Key.JAVA_OPTIONS) {
        request.warn(
            "'%s: %s' is ignored, since the JVM has started; put it at the top of a script"
                .formatted(key.word(), request.value()));
      } else if (key == Manifest.Key.EXCLUSIONS && !libraries.has(request) && !isMet(request)) {
        request.warn(
            "'" + request.value() + "' is already loaded, and stays; start again to change");
      }
    }
  }

  /**
   * Gives as warnings what would stop a script before resolution, and returns whether any would.
   */
  static boolean warnIfMalformed(String source, Manifest manifest, boolean mayHaveBoms) {
    boolean hasBoms =
        mayHaveBoms || manifest.entries().stream().anyMatch(one -> one.key() == Manifest.Key.BOMS);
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
          RequestSyntax.checkedCoordinates(request, hasBoms);
        } else if (entry.key() == Manifest.Key.REPOSITORIES) {
          RequestSyntax.checkedUrl(request);
        }
      } catch (ManifestException e) {
        malformed = true;
        request.warn(e.reason);
      }
    }
    return malformed;
  }

  private static String lack(Manifest.Entry entry) {
    return switch (entry.key()) {
      case DEPENDENCIES, REPOSITORIES, CLASS_PATH -> "'%s' is not on the class path";
      case IMPORT_PATH -> "'%s' is not on the import path";
      case BOMS -> "the BOM '%s' is not imported";
      case EXCLUSIONS -> "'%s' is not excluded";
      case JAVA_OPTIONS -> "the JVM was not started with '%s'";
      case JAVA -> "this JVM is older than Java %s";
    };
  }

  private static boolean isMet(Request request) {
    try {
      return switch (request.entry().key()) {
        case DEPENDENCIES -> hasJar(request.value().split(":", -1));
        case IMPORT_PATH -> ImportPath.has(request.path());
        case REPOSITORIES -> true;
        case BOMS -> false;
        case EXCLUSIONS -> !hasJarMatching(request.value().split(":", -1));
        case CLASS_PATH -> LocalLibraries.isOnClassPath(request.path().toFile());
        case JAVA_OPTIONS -> hasOption(request.value());
        case JAVA -> Runtime.version().feature() >= Integer.parseInt(request.value());
      };
    } catch (IOException | ManifestException noSuchPath) {
      return false;
    }
  }

  private static boolean hasOption(String option) {
    int equals = option.indexOf('=');
    if (option.startsWith("-D") && equals > 2) {
      return option.substring(equals + 1).equals(System.getProperty(option.substring(2, equals)));
    }
    return ManagementFactory.getRuntimeMXBean().getInputArguments().contains(option);
  }

  /** A repository has a jar in the folder GROUP/ARTIFACT/VERSION. */
  private static boolean hasJarMatching(String[] exclusion) {
    String group =
        exclusion[0].equals("*") ? "[^/]+" : Pattern.quote(exclusion[0].replace('.', '/'));
    String artifact = exclusion[1].equals("*") ? "[^/]+" : Pattern.quote(exclusion[1]);
    String path = ".*/" + group + "/(" + artifact + ")/[^/]+/\\1-[^/]+";
    return SystemClassPath.entries().stream()
        .anyMatch(jar -> jar.getPath().replace(File.separatorChar, '/').matches(path));
  }

  /** It may have come with another dependency, or by the CLASSPATH. */
  private static boolean hasJar(String[] coordinates) {
    String version = coordinates.length > 2 ? coordinates[coordinates.length - 1] : "";
    String anyVersion = "/" + coordinates[0].replace('.', '/') + "/" + coordinates[1] + "/";
    boolean isOpen = version.isEmpty() || version.matches("[\\[(].*|LATEST|RELEASE");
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
