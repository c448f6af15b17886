package hashbang.scanner.walk;

import hashbang.reader.Diagnostic;
import hashbang.reader.Diagnostic.Severity;
import hashbang.reader.Hashbang;
import hashbang.reader.Scan;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.time.Instant;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A file that a scan has chosen. */
public final class SourceFile {
  /** Files above this size are read one at a time. */
  static final int LARGE = 1 << 20;

  /** Decoding and reading take up to three times the file's size again. */
  private static final int MAX_LENGTH =
      (int) Math.min(Runtime.getRuntime().maxMemory() / 4, 1 << 30);

  private static final int BINARY_PROBE = 1024;

  private final Walk.Environment environment;
  private final String name;
  private final @Nullable Path path;
  private final long size;
  private final Instant modified;
  private final @Nullable Project project;
  private final Set<Trait> traits;
  private boolean cutShort;

  /** Standard input can be read only once, so it is kept. */
  private byte @Nullable [] input;

  /** What the walk learnt about a file on its way there. */
  enum Trait {
    SCHEME,
    PLAIN_TEXT,
    LINK,
    NAMED,
    NESTED,
    HAS_SIDECAR
  }

  SourceFile(
      Walk.Environment environment,
      @Nullable Path path,
      @Nullable BasicFileAttributes attributes,
      @Nullable Project project,
      Set<Trait> traits) {
    this.environment = environment;
    this.name = path == null ? "-" : path.toString();
    this.path = path;
    // The attributes themselves would be a fifth of all that a scan keeps in memory.
    this.size = attributes != null && attributes.isRegularFile() ? attributes.size() : 0;
    this.modified = attributes == null ? Instant.EPOCH : attributes.lastModifiedTime().toInstant();
    this.project = project;
    this.traits = traits;
  }

  static SourceFile standardInput(Walk.Environment environment) {
    return new SourceFile(environment, null, null, null, EnumSet.of(Trait.SCHEME, Trait.NAMED));
  }

  /** The path as it is shown, or {@code -}. */
  public String name() {
    return name;
  }

  /** When the file last changed; the epoch for standard input. */
  public Instant modified() {
    return modified;
  }

  /** The file's {@code .license} file, if it has one. */
  public Optional<SourceFile> sidecar() {
    if (path == null || !traits.contains(Trait.HAS_SIDECAR)) {
      return Optional.empty();
    }
    Path sidecar = path.resolveSibling(path.getFileName() + ".license");
    Set<Trait> inherited = EnumSet.copyOf(traits);
    inherited.retainAll(EnumSet.of(Trait.NAMED, Trait.NESTED));
    if (Files.isSymbolicLink(environment.locate(sidecar))) {
      inherited.add(Trait.LINK);
    }
    return Optional.of(new SourceFile(environment, sidecar, null, project, inherited));
  }

  /**
   * The real path of the project's root: the git work tree that holds the named folder, or else
   * that folder. For a named file, its folder counts as named. Standard input has no root.
   */
  public Optional<Path> root() {
    return Optional.ofNullable(project).map(Project::root);
  }

  /** The file's path relative to {@link #root}; {@link #path} if there is no root. */
  public Path pathFromRoot() {
    return project == null ? path() : project.root().relativize(project.locate(path()));
  }

  /** Whether the file's extension or shebang says that it is Scheme. Standard input is. */
  public boolean isScheme() {
    return traits.contains(Trait.SCHEME);
  }

  /** Whether the file was reached by a symbolic link of its own name. */
  public boolean isLink() {
    return traits.contains(Trait.LINK);
  }

  /** Whether the file was itself an argument, and not just found in a folder. */
  public boolean wasNamed() {
    return traits.contains(Trait.NAMED);
  }

  /** Whether the file lies in a submodule or another repository below the named folder. */
  public boolean isInNestedRepository() {
    return traits.contains(Trait.NESTED);
  }

  /** Reads the file, or as much of it as memory allows. */
  public byte[] read() throws IOException {
    if (input != null) {
      return input;
    }
    try (InputStream in = path == null ? environment.input() : Files.newInputStream(location())) {
      byte[] content;
      if (size > 0) {
        content = new byte[(int) Math.min(size, MAX_LENGTH)];
        int length = in.readNBytes(content, 0, content.length);
        content = length < content.length ? Arrays.copyOf(content, length) : content;
      } else {
        content = in.readNBytes(MAX_LENGTH);
      }
      cutShort = content.length == MAX_LENGTH && in.read() >= 0;
      input = path == null ? content : null;
      return content;
    }
  }

  /** Scans what {@link #read} returned. A binary file yields only a warning. */
  public Scan scan(Hashbang reader, byte[] content, List<String> commentWords) {
    return scan(reader, content, commentWords, (utf8, from, to) -> true);
  }

  /** The same, with only those blocks of Scheme comments in which {@code sieve} accepts a line. */
  public Scan scan(Hashbang reader, byte[] content, List<String> commentWords, Scan.Sieve sieve) {
    Scan scan =
        isPlainText()
            ? reader.scanText(name, content, commentWords)
            : reader.scan(name, content, commentWords, sieve);
    if (hasEarlyZero(content)
        && new String(content, 0, Math.min(content.length, BINARY_PROBE), scan.charset()).indexOf(0)
            >= 0) {
      Diagnostic binary =
          new Diagnostic(
              Severity.WARNING, name, 1, 1, "this is a binary file, so nothing in it counts");
      return new Scan(List.of(), List.of(), List.of(binary), scan.charset());
    }
    return scan;
  }

  /**
   * Whether the file is read with no syntax, and so with no comment signs: a {@code .license} file,
   * or one that is not Scheme in a walk of every file.
   */
  public boolean isPlainText() {
    return traits.contains(Trait.PLAIN_TEXT) || name.endsWith(".license");
  }

  /** The path as the user knows it. */
  public Path path() {
    return path != null ? path : Path.of(name);
  }

  /** The path by which to open the file. */
  public Path location() {
    return environment.locate(path());
  }

  /** The environment of the walk that found the file. */
  public Walk.Environment environment() {
    return environment;
  }

  /** The length in bytes when the file was found; 0 for standard input and a sidecar. */
  public long size() {
    return size;
  }

  boolean wasCutShort() {
    return cutShort;
  }

  private static boolean hasEarlyZero(byte[] content) {
    for (int i = 0, end = Math.min(content.length, BINARY_PROBE); i < end; i++) {
      if (content[i] == 0) {
        return true;
      }
    }
    return false;
  }
}
