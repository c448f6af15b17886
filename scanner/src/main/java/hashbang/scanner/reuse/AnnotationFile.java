package hashbang.scanner.reuse;

import static java.nio.charset.StandardCharsets.UTF_8;

import hashbang.reader.Diagnostic;
import hashbang.reader.Diagnostic.Severity;
import hashbang.reader.Hashbang;
import hashbang.reader.Scan;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/** One REUSE.toml or dep5, whose patterns are relative to {@code folder}. */
record AnnotationFile(String source, Path folder, List<Annotation> annotations) {
  private static final int LARGEST = 16 << 20;

  /** Parses one of the two formats. */
  interface Format {
    List<Annotation> parse(String source, String text, Slips slips) throws FaultyFileException;
  }

  /**
   * Reads {@code file}. A faulty one gives an error, and annotates nothing.
   *
   * @param strict whether what REUSE's own tool can't decode is an error
   */
  static AnnotationFile read(
      Path file,
      String source,
      Path folder,
      Format format,
      boolean strict,
      Consumer<Diagnostic> problems) {
    try (InputStream in = Files.newInputStream(file)) {
      byte[] content = in.readNBytes(LARGEST);
      if (in.read() >= 0) {
        throw new FaultyFileException(1, 1, "this file is too large, at over 16 MiB");
      }
      String text = decode(source, content, strict, problems);
      return new AnnotationFile(
          source, folder, format.parse(source, text, new Slips(folder, problems)));
    } catch (FaultyFileException e) {
      String message = String.valueOf(e.getMessage());
      problems.accept(new Diagnostic(Severity.ERROR, source, e.line, e.column, message));
    } catch (IOException e) {
      String cause = e instanceof AccessDeniedException ? "permission denied" : e.getMessage();
      problems.accept(new Diagnostic(Severity.ERROR, source, 1, 1, "can't read it: " + cause));
    }
    return new AnnotationFile(source, folder, List.of());
  }

  private static String decode(
      String source, byte[] content, boolean strict, Consumer<Diagnostic> problems) {
    Scan scan = Hashbang.builder().withoutServices().build().scanText(source, content, List.of());
    String text = new String(content, scan.charset());
    boolean isMarked = text.startsWith("\ufeff");
    Severity severity = strict ? Severity.ERROR : Severity.WARNING;
    String wanted = "save it as UTF-8 with no byte-order mark, which is all that REUSE reads";
    if (!scan.diagnostics().isEmpty()) {
      Diagnostic bad = scan.diagnostics().get(0);
      String message = "a doubtful byte, read as " + scan.charset() + "; " + wanted;
      problems.accept(new Diagnostic(severity, source, bad.line(), bad.column(), message));
    } else if (strict && (isMarked || !scan.charset().equals(UTF_8))) {
      problems.accept(new Diagnostic(severity, source, 1, 1, wanted));
    }
    return text.substring(isMarked ? 1 : 0).replace("\r\n", "\n").replace('\r', '\n');
  }

  /** The annotation for the file at the absolute path {@code file}: the last that matches. */
  Optional<Annotation> find(Path file) {
    String path =
        folder.relativize(file).toString().replace(file.getFileSystem().getSeparator(), "/");
    for (int i = annotations.size() - 1; i >= 0; i--) {
      if (annotations.get(i).matches(path)) {
        return Optional.of(annotations.get(i));
      }
    }
    return Optional.empty();
  }
}
