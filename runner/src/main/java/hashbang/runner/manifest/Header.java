package hashbang.runner.manifest;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import hashbang.directives.emacs.EmacsHandler;
import hashbang.directives.manifest.Manifest;
import hashbang.directives.manifest.ManifestHandler;
import hashbang.directives.vim.VimHandler;
import hashbang.reader.Diagnostic;
import hashbang.reader.Diagnostic.Severity;
import hashbang.reader.DirectiveValue;
import hashbang.reader.Hashbang;
import hashbang.reader.Scan;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Finds manifests in a source's bytes, before Kawa reads them. */
public final class Header {
  final List<Found> manifests;
  private final List<Scan.Entry> directives;

  private Header(List<Found> manifests, List<Scan.Entry> directives) {
    this.manifests = manifests;
    this.directives = directives;
  }

  /** One manifest, and where it stands. */
  record Found(Manifest manifest, Scan.Entry place) {}

  static Header of(String source, byte[] content) {
    if (!mayHaveManifest(content)) {
      return new Header(List.of(), List.of());
    }
    Scan scan = scan(source, content);
    List<Found> found = new ArrayList<>();
    for (Scan.Entry entry : scan.directives()) {
      for (DirectiveValue value : entry.values()) {
        if (value instanceof Manifest manifest) {
          found.add(new Found(manifest, entry));
        }
      }
    }
    return new Header(found, scan.directives());
  }

  /** The warnings for misspelt manifest lines, which Kawa's reading of the source also gives. */
  List<Diagnostic> nearMisses() {
    List<Diagnostic> warnings = new ArrayList<>();
    for (Scan.Entry entry : directives) {
      if (entry.inHeader() && entry.values().isEmpty()) {
        new ManifestHandler()
            .nearMiss(entry.directive())
            .ifPresent(
                text -> warnings.add(entry.directive().diagnostic(Severity.WARNING, 0, text)));
      }
    }
    return warnings;
  }

  /** Whether the first datum has begun in the {@code start} of a source. */
  public static boolean isComplete(byte[] start) {
    if (start.length > 0 && start[start.length - 1] == '#') {
      return false; // It may be the start of a directive.
    }
    // A directive added at the end is in the header, or is swallowed by a comment or a fence,
    // unless a datum has begun.
    byte[] probe = "\n#! probe\n".getBytes(ISO_8859_1);
    byte[] probed = Arrays.copyOf(start, start.length + probe.length);
    System.arraycopy(probe, 0, probed, start.length, probe.length);
    for (Scan.Entry entry : scan("", probed).directives()) {
      if (!entry.inHeader()) {
        return true;
      }
    }
    return false;
  }

  /** The editors' handlers are there to name the encoding. */
  private static Scan scan(String source, byte[] content) {
    return Hashbang.builder()
        .withoutServices()
        .handler(new ManifestHandler())
        .handler(new EmacsHandler())
        .handler(new VimHandler())
        .build()
        .scan(source, content, List.of());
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
