package hashbang.runner.deps;

import hashbang.runner.host.Messages;
import hashbang.runner.script.ManifestValue;
import java.io.File;
import java.io.IOException;
import java.nio.file.InvalidPathException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.zip.ZipFile;

/** The jars and folders of {@code class-path:} lines. */
final class LocalLibraries {
  private LocalLibraries() {}

  /** Those that can be used. A line with others may be prose, so it draws only one warning. */
  static List<File> usable(List<ManifestValue> values, Messages messages) {
    List<File> files = new ArrayList<>();
    List<String> faults = new ArrayList<>();
    for (int i = 0; i < values.size(); i++) {
      ManifestValue value = values.get(i);
      Optional<String> fault = faultOf(value);
      if (fault.isPresent()) {
        faults.add(fault.get());
      } else {
        files.add(value.file());
      }
      boolean endsLine = i + 1 == values.size() || !onOneLine(value, values.get(i + 1));
      if (endsLine && !faults.isEmpty()) {
        messages.report(
            value.warning(
                String.join(", and ", faults)
                    + "; 'class-path:' takes jars and folders, relative to the script"));
        faults.clear();
      }
    }
    return files;
  }

  /** The JVM would ignore an entry with any of these faults, and say nothing. */
  private static Optional<String> faultOf(ManifestValue value) {
    File file;
    try {
      file = value.file();
    } catch (InvalidPathException e) {
      return Optional.of("can't use '" + value.text() + "' as a path: " + e.getMessage());
    }
    if (!file.exists()) {
      return Optional.of("there is no " + file);
    } else if (file.getPath().contains(File.pathSeparator)) {
      return Optional.of("Java can't use " + file + " because of its '" + File.pathSeparator + "'");
    }
    return file.isDirectory() || (file.isFile() && isZip(file))
        ? Optional.empty()
        : Optional.of(file + " can't be read as a jar");
  }

  private static boolean isZip(File file) {
    try {
      new ZipFile(file).close();
      return true;
    } catch (IOException e) {
      return false;
    }
  }

  private static boolean onOneLine(ManifestValue one, ManifestValue other) {
    return one.source().equals(other.source()) && one.line() == other.line();
  }
}
