package hashbang.runner.manifest;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import hashbang.directives.emacs.EmacsHandler;
import hashbang.directives.manifest.Manifest;
import hashbang.directives.manifest.ManifestHandler;
import hashbang.directives.vim.VimHandler;
import hashbang.reader.Diagnostic;
import hashbang.reader.Diagnostic.Severity;
import hashbang.reader.Directive;
import hashbang.reader.DirectiveValue;
import hashbang.reader.Hashbang;
import hashbang.reader.Scan;
import java.io.File;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** The manifests of the scripts that one command runs or compiles. */
public final class Manifests {
  private final List<Request> requests = new ArrayList<>();
  private final Set<String> unseen = new HashSet<>();
  private boolean failed;

  /** Starts with no script. */
  public Manifests() {}

  /**
   * Collects the manifest of a script. Empty content stands for one that couldn't be read ahead.
   */
  public void add(String script, byte[] content) {
    if (content.length == 0) {
      unseen.add(script);
    }
    if (!mayHaveManifest(content)) {
      return;
    }
    // The editors' handlers are there to name the encoding.
    Hashbang reader =
        Hashbang.builder()
            .withoutServices()
            .handler(new ManifestHandler())
            .handler(new EmacsHandler())
            .handler(new VimHandler())
            .build();
    for (Scan.Entry found : reader.scan(script, content, List.of()).directives()) {
      for (DirectiveValue value : found.values()) {
        if (value instanceof Manifest manifest) {
          add(manifest, found);
        }
      }
    }
  }

  /** Sets the class loader and the search paths. Returns false after reporting an error. */
  public boolean apply(boolean offline) {
    if (failed || requests.isEmpty()) {
      return !failed;
    }
    try {
      for (Request folder : select(Manifest.Key.IMPORT_PATH)) {
        ImportPath.add(folder);
      }
      List<File> jars =
          Dependencies.jars(
              select(Manifest.Key.DEPENDENCIES), select(Manifest.Key.REPOSITORIES), offline);
      if (!jars.isEmpty()) {
        Thread thread = Thread.currentThread();
        thread.setContextClassLoader(
            new ChildFirstLoader(jars, thread.getContextClassLoader(), ChildFirstLoader.RUNTIME));
      }
      return true;
    } catch (ManifestException e) {
      System.err.println(e.getMessage());
      return false;
    }
  }

  /** Has the reader warn of a manifest that could not be read ahead, such as a pipe's. */
  public Hashbang.Builder configure(Hashbang.Builder builder) {
    return unseen.isEmpty()
        ? builder
        : builder.on(
            Manifest.class,
            (manifest, directive) -> {
              if (unseen.contains(directive.source())) {
                warnIgnored(
                    directive,
                    "the script is not a file that can be read ahead; save it, or pipe it to 'hashbang -f -'");
              }
            });
  }

  private void add(Manifest manifest, Scan.Entry found) {
    if (!found.inHeader()) {
      warnIgnored(found.directive(), "it comes after the script's first datum; move it to the top");
      return;
    }
    for (Diagnostic problem : manifest.problems()) {
      System.err.println(problem);
      failed |= problem.severity() == Severity.ERROR;
    }
    for (Manifest.Entry entry : manifest.entries()) {
      requests.add(new Request(found.directive().source(), entry));
    }
  }

  private List<Request> select(Manifest.Key key) {
    List<Request> selected = new ArrayList<>();
    for (Request request : requests) {
      if (request.entry().key() == key) {
        selected.add(request);
      }
    }
    return selected;
  }

  private static void warnIgnored(Directive directive, String why) {
    System.err.println(
        new Diagnostic(
            Severity.WARNING,
            directive.source(),
            directive.line(),
            directive.column(),
            "this manifest is ignored: " + why));
  }

  /** Most scripts have none, and need not wait for a scan. The zeros are those of UTF-16 or 32. */
  private static boolean mayHaveManifest(byte[] content) {
    String text = new String(content, ISO_8859_1);
    boolean found = text.contains("#!---") || text.indexOf(0) >= 0;
    for (Manifest.Key key : Manifest.Key.values()) {
      found |= text.contains(key.word() + ":");
    }
    return found;
  }
}
