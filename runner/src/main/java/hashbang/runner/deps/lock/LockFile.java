package hashbang.runner.deps.lock;

import static java.nio.charset.StandardCharsets.UTF_8;

import hashbang.directives.manifest.Manifest;
import hashbang.reader.Diagnostic;
import hashbang.reader.Diagnostic.Severity;
import hashbang.runner.host.AtomicWrite;
import hashbang.runner.host.CacheFolder;
import hashbang.runner.host.ExitException;
import hashbang.runner.script.Coordinates;
import hashbang.runner.script.ManifestValue;
import hashbang.runner.script.ScriptManifest;
import hashbang.runner.script.ScriptSource;
import hashbang.runner.script.SourceNames;
import java.io.File;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The lock beside a script. The file need not exist. */
public final class LockFile {
  private static final String SUFFIX = ".lock";
  private static final int MOST_BYTES = 1 << 24;

  private final String script;
  private final File file;

  private LockFile(String script, File file) {
    this.script = script;
    this.file = file;
  }

  /** The lock beside the real file of {@code source}, if it has a file. */
  public static Optional<LockFile> beside(ScriptSource source) {
    File real = SourceNames.realFileOf(source.name()).orElse(null);
    return real == null
        ? Optional.empty()
        : Optional.of(new LockFile(source.name(), new File(real + SUFFIX)));
  }

  /**
   * Whether the script must follow this file. A script with no dependencies may have a use of its
   * own for the name, so there the file counts only if it looks like a lock.
   */
  public boolean appliesTo(ScriptManifest manifest) {
    try {
      return isThere() && (!manifest.artifacts().isEmpty() || text().contains(LockText.HEADER));
    } catch (IOException notALock) {
      return false;
    }
  }

  /** Reads the lock's jars. It must have been written for this very manifest. */
  public List<Pin> readFor(ScriptManifest manifest) throws ExitException {
    LockText lock = new LockText(textUnlessNewer(), this);
    Map<String, ManifestValue> now = manifestLines(manifest);
    for (Map.Entry<String, ManifestValue> line : now.entrySet()) {
      if (!lock.manifest.contains(line.getKey())) {
        throw line.getValue()
            .error("the manifest has changed since " + name() + " was written; " + remedy());
      }
    }
    for (String line : lock.manifest) {
      if (!now.containsKey(line)) {
        throw error(
            1,
            "the manifest has changed, and no longer has this lock's '%s'; %s"
                .formatted(line.replaceFirst(" \\d+$", ""), remedy()));
      }
    }
    return lock.jars;
  }

  /** Fails unless {@code jar} has the sum that was locked. */
  public void verify(Pin pin, File jar) throws ExitException {
    String sum;
    try {
      sum = Pin.sumOf(jar);
    } catch (IOException e) {
      throw error(pin.line(), "can't check " + pin.coordinates() + ": " + e.getMessage());
    }
    if (!sum.equals(pin.sha256())) {
      throw error(
          pin.line(),
          ("%s differs from the jar that was locked (its SHA-256 is %s);"
                  + " delete it to download it again, or if you trust it, %s")
              .formatted(jar, sum, remedy()));
    }
  }

  /** The jars of a lock that is about to be replaced. It may be missing, outdated or damaged. */
  public List<Coordinates> readToReplace() throws ExitException {
    return isThere() ? LockText.jarsNamedIn(textUnlessNewer()) : List.of();
  }

  /** Replaces the lock in one step. If it is a link, the link stays. */
  public void write(List<Pin> jars, ScriptManifest manifest) throws ExitException {
    String text = LockText.of(jars, manifestLines(manifest).keySet());
    try {
      AtomicWrite.durably(file.getCanonicalFile(), out -> out.write(text.getBytes(UTF_8)));
    } catch (IOException e) {
      throw error(1, "can't write this lock: " + e.getMessage());
    }
  }

  /** The name for messages. It is as short as the script's name, unless that is a link. */
  public String name() {
    try {
      File beside = new File(script + SUFFIX);
      return beside.getCanonicalFile().equals(file) ? beside.getPath() : file.getPath();
    } catch (IOException e) {
      return file.getPath();
    }
  }

  /** An error at a line of the lock. */
  public ExitException error(int line, String message) {
    return ExitException.at(new Diagnostic(Severity.ERROR, name(), line, 1, message));
  }

  ExitException unreadable(int line, String fault) {
    return error(line, "this lock " + fault + "; restore it, or " + remedy());
  }

  private boolean isThere() {
    try {
      return file.exists() || Files.isSymbolicLink(file.toPath());
    } catch (InvalidPathException e) {
      return false;
    }
  }

  private String textUnlessNewer() throws ExitException {
    String text;
    try {
      text = text();
    } catch (IOException e) {
      throw error(1, "can't read this lock: " + e.getMessage());
    }
    if (LockText.formatOf(text) > LockText.FORMAT) {
      String message =
          "this lock has format version %d, and this Hashbang reads only %d;"
              + " upgrade Hashbang, or delete the lock and %s";
      throw error(1, message.formatted(LockText.formatOf(text), LockText.FORMAT, remedy()));
    }
    return text;
  }

  private String remedy() {
    boolean isPlain = script.matches("[\\w./+-]+");
    return isPlain ? "run 'hashbang --lock " + script + "'" : "run 'hashbang --lock' on the script";
  }

  private String text() throws IOException {
    if (!file.isFile()) {
      throw new IOException(
          file.exists()
              ? "it is not a file"
              : "it is a link that leads nowhere; restore its target, or remove it");
    }
    try (InputStream in = new FileInputStream(file)) {
      String text = new String(in.readNBytes(MOST_BYTES), UTF_8);
      return text.substring(text.startsWith("\uFEFF") ? 1 : 0);
    }
  }

  /** The values that affect resolution, by their lines in a lock. Exclusions have no order. */
  private static Map<String, ManifestValue> manifestLines(ScriptManifest manifest) {
    Map<String, ManifestValue> lines = new LinkedHashMap<>();
    for (Manifest.Key key :
        List.of(
            Manifest.Key.DEPENDENCIES,
            Manifest.Key.BOMS,
            Manifest.Key.EXCLUSIONS,
            Manifest.Key.REPOSITORIES)) {
      int place = 0;
      for (ManifestValue value : manifest.get(key)) {
        String text = key == Manifest.Key.REPOSITORIES ? checksum(value.text()) : value.text();
        lines.put(
            key.word() + " " + text + (key == Manifest.Key.EXCLUSIONS ? "" : " " + ++place), value);
      }
    }
    return lines;
  }

  /** A lock holds no repository's URL, since that may be a path on one machine. */
  private static String checksum(String url) {
    byte[] bytes = url.getBytes(UTF_8);
    return "crc32:" + Long.toHexString(CacheFolder.crc32(bytes, bytes.length));
  }
}
