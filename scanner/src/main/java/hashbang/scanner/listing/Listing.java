package hashbang.scanner.listing;

import hashbang.reader.Diagnostic;
import hashbang.reader.Hashbang;
import hashbang.reader.Scan;
import hashbang.scanner.walk.SourceFile;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** One file's directives, and its errors and warnings in the order of their lines. */
public record Listing(List<Scan.Entry> directives, List<Diagnostic> diagnostics) {
  /** Reads {@code file}, and scans it with the handlers of {@code reader}. */
  public static Listing of(SourceFile file, Hashbang reader) throws IOException {
    byte[] content = file.read();
    Scan scan = file.scan(reader, content, List.of());
    List<Diagnostic> diagnostics = new ArrayList<>(scan.diagnostics());
    diagnostics.addAll(MissedLines.in(scan, content));
    diagnostics.addAll(ManifestProblems.in(scan));
    diagnostics.sort(Comparator.comparingInt(Diagnostic::line));
    return new Listing(scan.directives(), diagnostics);
  }
}
