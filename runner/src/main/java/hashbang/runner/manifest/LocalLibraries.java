package hashbang.runner.manifest;

import java.io.File;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.ZipFile;

/**
 * The jars and folders of {@code class-path:} lines. Such a line may be prose, so it only warns.
 */
final class LocalLibraries {
  private LocalLibraries() {}

  /** Those that can be used and are not there yet. A line draws one warning at most. */
  static List<File> toAdd(List<Request> requests) {
    List<File> files = new ArrayList<>();
    List<String> faults = new ArrayList<>();
    for (int i = 0; i < requests.size(); i++) {
      Request request = requests.get(i);
      try {
        File file = usable(request);
        if (!files.contains(file) && !SystemClassPath.libraries().contains(file)) {
          files.add(file);
        }
      } catch (ManifestException e) {
        faults.add(e.reason);
      }
      boolean endsLine = i + 1 == requests.size() || !onOneLine(request, requests.get(i + 1));
      if (endsLine && !faults.isEmpty()) {
        request.warn(
            String.join(", and ", faults)
                + "; 'class-path:' takes jars and folders, relative to the script");
        faults.clear();
      }
    }
    return files;
  }

  static boolean isOnClassPath(File file) throws IOException {
    for (File entry : SystemClassPath.entries()) {
      if (entry.getCanonicalFile().equals(file.getCanonicalFile())) {
        return true;
      }
    }
    return false;
  }

  /** The JVM would pass over each of these faults in silence. */
  private static File usable(Request request) throws ManifestException {
    File file = request.path().toFile();
    if (!file.exists()) {
      throw request.error("there is no " + file);
    } else if (file.getPath().contains(File.pathSeparator)) {
      throw request.error("Java can't use " + file + " for its '" + File.pathSeparator + "'");
    } else if (!file.isDirectory() && !isJar(file)) {
      throw request.error(file + " can't be read as a jar");
    }
    return file;
  }

  private static boolean isJar(File file) {
    if (!file.isFile()) {
      return false;
    }
    try {
      new ZipFile(file).close();
      return true;
    } catch (IOException e) {
      return false;
    }
  }

  private static boolean onOneLine(Request one, Request other) {
    return one.script().equals(other.script()) && one.entry().line() == other.entry().line();
  }
}
