package hashbang.runner.script;

import hashbang.directives.manifest.Manifest;
import hashbang.reader.Diagnostic;
import hashbang.reader.Diagnostic.Severity;
import hashbang.runner.host.ExitException;
import java.io.File;
import java.nio.file.Path;

/** One value in a manifest, with the name of the source that it stands in. */
public record ManifestValue(String source, Manifest.Entry entry) {
  public Manifest.Key key() {
    return entry.key();
  }

  /** The word or string. */
  public String text() {
    return entry.value();
  }

  public int line() {
    return entry.line();
  }

  /** The key and the text, such as {@code boms org.example:bom:1}. */
  public String keyAndText() {
    return key().word() + " " + text();
  }

  /** The value of a key that takes coordinates. */
  public Coordinates coordinates() {
    return Coordinates.parse(text());
  }

  /**
   * The value as an absolute path. A relative one starts from the folder of the source's real file,
   * or from the current folder if the source has no file.
   *
   * @throws InvalidPathException if no file can have this name
   */
  public File file() {
    File real = SourceNames.realFileOf(source).orElse(null);
    Path base = (real != null ? real.getParentFile() : new File("")).toPath();
    return base.resolve(text()).toAbsolutePath().normalize().toFile();
  }

  public Diagnostic warning(String message) {
    return diagnostic(Severity.WARNING, message);
  }

  public ExitException error(String message) {
    return ExitException.at(diagnostic(Severity.ERROR, message));
  }

  public Diagnostic diagnostic(Severity severity, String message) {
    return new Diagnostic(severity, source, entry.line(), entry.column(), message);
  }
}
