package hashbang.runner.manifest;

import static java.nio.charset.StandardCharsets.UTF_8;

import hashbang.directives.manifest.Manifest;
import hashbang.reader.Diagnostic;
import hashbang.reader.Diagnostic.Severity;
import hashbang.runner.manifest.lock.Lock;
import hashbang.runner.manifest.lock.LockText;
import hashbang.runner.manifest.lock.UnreadableLockException;
import java.io.File;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The lock beside a script, and whether it is that of the script's manifest. */
final class LockFile {
  /** A constant, so that a script with no lock does not load this class. */
  static final String SUFFIX = ".lock";

  private static final int MOST_BYTES = 1 << 24;

  private final String script;
  private final File file;

  /** The script as it was named, and the real file that the name leads to. */
  LockFile(String script, File realScript) {
    this.script = script;
    this.file = new File(realScript + SUFFIX);
  }

  /**
   * Any file there binds a script with dependencies. Others may have their own use for the name.
   */
  boolean binds(Dependencies dependencies) {
    if (!dependencies.isEmpty()) {
      return file.exists();
    }
    try {
      return LockText.isLock(text());
    } catch (IOException notALock) {
      return false;
    }
  }

  /** Reads the lock, which must have been made from these very dependencies. */
  Lock readFor(Dependencies dependencies) throws ManifestException {
    Lock lock;
    try {
      lock = LockText.parse(text());
    } catch (IOException e) {
      throw error(1, "can't read this lock: " + e.getMessage());
    } catch (UnreadableLockException e) {
      throw error(e);
    }
    Map<String, Request> now = manifestLines(dependencies);
    for (Map.Entry<String, Request> line : now.entrySet()) {
      if (!lock.manifest().contains(line.getKey())) {
        throw line.getValue()
            .error("the manifest has changed since " + name() + " was written; " + remedy());
      }
    }
    for (String line : lock.manifest()) {
      if (!now.containsKey(line)) {
        throw error(
            1,
            "the manifest has changed, and no longer has this lock's '"
                + line.replaceFirst(" \\d+$", "")
                + "'; "
                + remedy());
      }
    }
    return lock;
  }

  /** Replaces the lock in one step. One of a later format is not thrown away. */
  void write(List<Lock.Pin> jars, Dependencies dependencies) throws ManifestException {
    try {
      LockText.parse(text());
    } catch (UnreadableLockException e) {
      if (e.isLater) {
        throw error(e);
      }
    } catch (IOException none) {
      // There is nothing to keep.
    }
    Lock lock = new Lock(jars, new ArrayList<>(manifestLines(dependencies).keySet()));
    File temporary = new File(file + "." + ProcessHandle.current().pid() + ".tmp");
    try {
      try (FileOutputStream out = new FileOutputStream(temporary)) {
        out.write(LockText.of(lock).getBytes(UTF_8));
        out.getFD().sync();
      }
      Files.move(temporary.toPath(), file.toPath(), StandardCopyOption.ATOMIC_MOVE);
    } catch (IOException e) {
      temporary.delete();
      throw error(1, "can't write this lock: " + e.getMessage());
    }
  }

  /** As short as the script's name, unless that is a link. */
  String name() {
    try {
      File beside = new File(script + SUFFIX);
      return beside.getCanonicalFile().equals(file) ? beside.getPath() : file.getPath();
    } catch (IOException e) {
      return file.getPath();
    }
  }

  String remedy() {
    boolean isPlain = script.matches("[\\w./+-]+");
    return isPlain ? "run 'hashbang --lock " + script + "'" : "run 'hashbang --lock' on the script";
  }

  ManifestException error(int line, String message) {
    return new ManifestException(new Diagnostic(Severity.ERROR, name(), line, 1, message));
  }

  private ManifestException error(UnreadableLockException e) {
    String remedy = e.isLater ? "upgrade Hashbang, or delete the lock and " : "restore it, or ";
    return error(e.line, "this lock " + e.getMessage() + "; " + remedy + remedy());
  }

  private String text() throws IOException {
    if (!file.isFile()) {
      throw new IOException("it is not a file");
    }
    try (InputStream in = new FileInputStream(file)) {
      return new String(in.readNBytes(MOST_BYTES), UTF_8);
    }
  }

  /** All that bears on resolution. Order counts, except among exclusions. */
  private static Map<String, Request> manifestLines(Dependencies dependencies) {
    Map<String, Request> lines = new LinkedHashMap<>();
    for (Manifest.Key key :
        List.of(
            Manifest.Key.DEPENDENCIES,
            Manifest.Key.BOMS,
            Manifest.Key.EXCLUSIONS,
            Manifest.Key.REPOSITORIES)) {
      int place = 0;
      for (Request request : dependencies.requests(key)) {
        String value =
            key == Manifest.Key.REPOSITORIES ? fingerprint(request.value()) : request.value();
        lines.put(
            key.word() + " " + value + (key == Manifest.Key.EXCLUSIONS ? "" : " " + ++place),
            request);
      }
    }
    return lines;
  }

  /** A repository's URL may be a path on one machine. */
  private static String fingerprint(String url) {
    byte[] bytes = url.getBytes(UTF_8);
    return "crc32:" + Long.toHexString(CheckedFile.checksum(bytes, bytes.length));
  }
}
