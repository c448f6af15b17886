package hashbang.runner.jvm;

import hashbang.directives.manifest.Manifest;
import hashbang.reader.Diagnostic;
import hashbang.reader.Diagnostic.Severity;
import java.lang.management.ManagementFactory;

/** Manifests that are read when the JVM can no longer be chosen, and what it lacks for them. */
public final class RunningJvm {
  private RunningJvm() {}

  /**
   * For a manifest that comes as Kawa is reading a given source, such as a pipe or the REPL.
   * Returns false after reporting an error.
   */
  public static boolean checkLate(String source, Manifest manifest) {
    return check(source, manifest, Severity.ERROR, "put the line at the top of a script file");
  }

  /** For a file that is only loaded, whose manifest never acts. */
  public static void warnIfUnmet(String source, Manifest manifest) {
    String remedy = "a manifest acts only in the script that is run, so name it there";
    check(source, manifest, Severity.WARNING, remedy);
  }

  private static boolean check(String source, Manifest manifest, Severity tooOld, String remedy) {
    boolean isNewEnough = true;
    int version = Runtime.version().feature();
    for (Manifest.Entry entry : manifest.entries()) {
      String value = entry.value();
      if (entry.key() == Manifest.Key.JAVA && Integer.parseInt(value) > version) {
        isNewEnough = false;
        String lack = "this needs Java " + value + " or later, but Java " + version + " is running";
        report(tooOld, source, entry, lack + "; " + remedy);
      } else if (entry.key() == Manifest.Key.JAVA_OPTIONS && !startedWith(value)) {
        String lack = "the JVM was started without '" + value + "'";
        report(Severity.WARNING, source, entry, lack + "; " + remedy + ", or use -J");
      }
    }
    return isNewEnough;
  }

  private static boolean startedWith(String option) {
    return ManagementFactory.getRuntimeMXBean().getInputArguments().contains(option);
  }

  private static void report(Severity severity, String source, Manifest.Entry at, String message) {
    System.err.println(new Diagnostic(severity, source, at.line(), at.column(), message));
  }
}
