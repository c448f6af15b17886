package hashbang.runner.manifest;

import hashbang.directives.manifest.Manifest;
import hashbang.reader.Diagnostic;
import hashbang.reader.Diagnostic.Severity;
import hashbang.reader.Directive;
import java.io.File;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Acts on the manifests of the sources that one command is given. */
public final class Manifests {
  private final Libraries libraries;
  private final List<Request> requests = new ArrayList<>();
  private final List<Header> headers = new ArrayList<>();

  /** The real files of the collected scripts that have something under the name of their lock. */
  private final Map<String, File> maybeLocked = new LinkedHashMap<>();

  private final List<Diagnostic> problems = new ArrayList<>();
  private boolean failed;

  /** With {@code offline}, nothing is downloaded. With {@code refresh}, nothing cached is used. */
  public Manifests(boolean offline, boolean refresh) {
    libraries = new Libraries(offline, refresh);
  }

  /** Collects the manifest atop a whole script, and warns of any further down. */
  public void collectScript(String source, byte[] content) {
    File real = SourceNames.realFileOf(source).orElse(null);
    if (real != null && new File(real + LockFile.SUFFIX).exists()) {
      maybeLocked.put(source, real);
    }
    for (Header.Found found : read(source, content)) {
      Directive directive = found.place().directive();
      if (found.place().inHeader()) {
        collect(source, found.manifest());
      } else {
        problems.add(
            new Diagnostic(
                Severity.WARNING,
                source,
                directive.line(),
                directive.column(),
                "this manifest is ignored: it comes after the script's first datum; move it to the top"));
      }
    }
  }

  /**
   * Collects the manifest atop a source of which more is to come.
   *
   * @return the line of the last directive collected, or 0
   */
  public int collectStart(String source, byte[] start) {
    int line = 0;
    for (Header.Found found : read(source, start)) {
      if (found.place().inHeader()) {
        collect(source, found.manifest());
        line = found.place().directive().line();
      }
    }
    return line;
  }

  /**
   * Acts on one directive or block that comes as Kawa is reading. A malformed one may be a remark,
   * so it only warns. Returns false after reporting an error.
   */
  public boolean applyLate(String source, Manifest manifest) {
    if (!UnmetManifest.warnIfMalformed(source, manifest, libraries.hasBoms())) {
      collect(source, new Manifest(manifest.entries(), List.of()));
      UnmetManifest.warnIfTooLate(requests, libraries);
    }
    return apply();
  }

  /**
   * Extends the class path and the search paths by what has been collected since the last call.
   * Returns false after reporting an error.
   */
  public boolean apply() {
    report();
    try {
      if (!failed && !(requests.isEmpty() && maybeLocked.isEmpty())) {
        libraries.add(requests, maybeLocked);
        for (Request folder : collected(Manifest.Key.IMPORT_PATH)) {
          ImportPath.add(folder);
        }
      }
      return !failed;
    } catch (ManifestException e) {
      // One of these may be the cause, and Kawa will not now get to read them.
      warnOfNearMisses();
      System.err.println(e.getMessage());
      return false;
    } finally {
      headers.clear();
      requests.clear();
      maybeLocked.clear();
      failed = false;
    }
  }

  /** Prints what collecting has found wrong. This waits, or a second JVM would print it again. */
  private void report() {
    for (Diagnostic problem : problems) {
      System.err.println(problem);
    }
    problems.clear();
  }

  /** For a file that is only loaded: warns of each thing that it names and that isn't there. */
  public void warnIfUnmet(String source, Manifest manifest) {
    UnmetManifest.warn(source, manifest, libraries);
  }

  /** What has been collected, for a command that runs no script, or nothing after an error. */
  Optional<Dependencies> dependencies() {
    return failed ? Optional.empty() : Optional.of(libraries.dependencies(requests));
  }

  /** Gives the warnings for misspelt lines, when Kawa is not going to read them. */
  void warnOfNearMisses() {
    report();
    for (Header header : headers) {
      header.nearMisses().forEach(System.err::println);
    }
    headers.clear();
  }

  private void collect(String source, Manifest manifest) {
    for (Diagnostic problem : manifest.problems()) {
      problems.add(problem);
      failed |= problem.severity() == Severity.ERROR;
    }
    for (Manifest.Entry entry : manifest.entries()) {
      requests.add(new Request(source, entry));
    }
  }

  private List<Header.Found> read(String source, byte[] content) {
    Header header = Header.of(source, content);
    headers.add(header);
    return header.manifests;
  }

  /** The values of {@code key} that have been collected and not yet applied, in order. */
  public List<Request> collected(Manifest.Key key) {
    return Request.withKey(key, requests);
  }
}
