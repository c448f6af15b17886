package hashbang.runner.boot;

import hashbang.directives.manifest.Manifest;
import hashbang.runner.host.Messages;
import hashbang.runner.script.Coordinates;
import hashbang.runner.script.ManifestValue;
import hashbang.runner.script.ScriptManifest;
import java.io.File;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.InvalidPathException;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Decides whether the running program already has what a manifest asks for. This is for the
 * manifests that can't act, such as that of a loaded file.
 *
 * @param granted each value of the program's own manifest, as {@link ManifestValue#keyAndText}
 * @param classPath the program's jars and folders
 * @param isExported whether the program is an exported jar. Its libraries are then no longer where
 *     they were, and {@code classPath} has only the ends of their paths
 */
public record ManifestCheck(Set<String> granted, List<File> classPath, boolean isExported) {
  /** Warns of each thing that a loaded, included or imported file asks for in vain. */
  public void warnOfUnmet(String source, Manifest lines, Messages messages) {
    ScriptManifest manifest = ScriptManifest.of(source, lines);
    if (!manifest.checkLeniently(messages, true)) {
      return;
    }
    for (ManifestValue value : manifest.values()) {
      if (!isMet(value)) {
        messages.report(
            value.warning(
                lack(value.key()).formatted(value.text())
                    + "; a manifest acts only in the script that is run, so name it there"));
      }
    }
  }

  /** Whether the program has what {@code value} asks for. */
  public boolean isMet(ManifestValue value) {
    boolean isGranted = granted.contains(value.keyAndText());
    try {
      return switch (value.key()) {
        case REPOSITORIES -> true;
        case BOMS -> isGranted;
        case DEPENDENCIES -> isGranted || hasJar(value.coordinates());
        case EXCLUSIONS -> isGranted || !hasJarMatching(value.coordinates());
        case CLASS_PATH ->
            isExported
                ? classPath.contains(new File(new File(value.text()).getName()))
                : isAmong(classPath, value.file());
        // A jar holds the libraries that it imports, and Kawa reports any other.
        case IMPORT_PATH -> isExported || isAmong(ImportPath.folders(), value.file());
        case JAVA_OPTIONS -> isGranted || jvmHas(value.text());
        case JAVA -> Runtime.version().feature() >= Integer.parseInt(value.text());
      };
    } catch (IOException | InvalidPathException noSuchFile) {
      return false;
    }
  }

  private static String lack(Manifest.Key key) {
    return switch (key) {
      case DEPENDENCIES, REPOSITORIES, CLASS_PATH -> "'%s' is not on the class path";
      case IMPORT_PATH -> "'%s' is not on the import path";
      case BOMS -> "the BOM '%s' is not imported";
      case EXCLUSIONS -> "'%s' is not excluded";
      case JAVA_OPTIONS -> "the JVM was not started with '%s'";
      case JAVA -> "this JVM is older than Java %s";
    };
  }

  private static boolean isAmong(List<File> files, File wanted) throws IOException {
    for (File file : files) {
      if (file.getCanonicalFile().equals(wanted.getCanonicalFile())) {
        return true;
      }
    }
    return false;
  }

  private static boolean jvmHas(String option) {
    int equals = option.indexOf('=');
    if (option.startsWith("-D") && equals > 2) {
      return option.substring(equals + 1).equals(System.getProperty(option.substring(2, equals)));
    }
    return ManagementFactory.getRuntimeMXBean().getInputArguments().contains(option);
  }

  /** The jar may have come with another dependency, or have been copied out of its repository. */
  private boolean hasJar(Coordinates wanted) {
    String folder = wanted.folder() + (wanted.hasOpenVersion() ? "" : wanted.version() + "/");
    String copy = "/" + wanted.artifact() + "-" + wanted.version() + ".jar";
    return paths().anyMatch(path -> path.contains(folder) || path.endsWith(copy));
  }

  /** A repository has each jar at {@code GROUP/ARTIFACT/VERSION/ARTIFACT-VERSION.jar}. */
  private boolean hasJarMatching(Coordinates exclusion) {
    String group = pattern(exclusion.group().replace('.', '/'));
    String jar = ".*/" + group + "/(" + pattern(exclusion.artifact()) + ")/[^/]+/\\1-[^/]+";
    return paths().anyMatch(path -> path.matches(jar));
  }

  private static String pattern(String name) {
    return name.equals("*") ? "[^/]+" : Pattern.quote(name);
  }

  private Stream<String> paths() {
    return classPath.stream().map(file -> "/" + file.getPath().replace(File.separatorChar, '/'));
  }
}
