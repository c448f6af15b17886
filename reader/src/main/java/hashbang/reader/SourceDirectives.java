package hashbang.reader;

import static java.util.Objects.requireNonNull;

import gnu.expr.Compilation;
import gnu.kawa.io.InPort;
import gnu.kawa.lispexpr.LispReader;
import gnu.text.SourceLocator;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;

/** The directives of a whole source, for {@code this-file-line-directives}. */
final class SourceDirectives {
  private final List<Directive> seen = new ArrayList<>();

  private SourceDirectives() {}

  /** A file can be scanned when asked, so only the directives of other sources are kept. */
  static void record(Directive directive, PortSource source) {
    InPort port = source.reader().getPort();
    boolean fromFile = port instanceof SourcePort && !directive.source().startsWith("/dev/");
    if (source.isCompiled() && !fromFile) {
      source.state(SourceDirectives.class, SourceDirectives::new).seen.add(directive);
    }
  }

  static List<Directive> around(Object form) throws IOException {
    String name = form instanceof SourceLocator located ? located.getFileName() : null;
    Compilation compilation =
        requireNonNull(Compilation.getCurrent(), "no source is being compiled");
    name =
        LineMapping.realNameOfForm(name != null ? name : String.valueOf(compilation.getFileName()));
    File file =
        name.startsWith("/dev/") || name.startsWith("<")
            ? null
            : Redecoding.regularFile(gnu.kawa.io.Path.valueOf(name));
    if (file != null) {
      // A scan also sees the part that load has not read yet.
      Scan scan =
          Scanner.scan(Installations.router(), name, Files.readAllBytes(file.toPath()), List.of());
      return scan.directives().stream().map(Scan.Entry::directive).toList();
    }
    return compilation.lexer instanceof LispReader reader
        ? List.copyOf(
            new PortSource(reader).state(SourceDirectives.class, SourceDirectives::new).seen)
        : List.of();
  }
}
