package hashbang.reader.internal.scan;

import static java.nio.charset.StandardCharsets.UTF_8;

import hashbang.reader.Diagnostic;
import hashbang.reader.Diagnostic.Severity;
import hashbang.reader.Directive;
import hashbang.reader.DirectiveValue;
import hashbang.reader.Scan;
import hashbang.reader.Source;
import hashbang.reader.internal.encoding.EncodingDeclaration;
import hashbang.reader.internal.encoding.Encodings;
import hashbang.reader.internal.routing.Router;
import hashbang.reader.internal.routing.StateByType;
import hashbang.reader.internal.syntax.CodeLiteral;
import hashbang.reader.internal.syntax.Construct;
import hashbang.reader.internal.syntax.FrontmatterBlock;
import hashbang.reader.internal.syntax.LineDirective;
import hashbang.reader.internal.syntax.RawDirective;
import hashbang.reader.internal.text.Fault;
import hashbang.reader.internal.text.Limits;
import hashbang.reader.internal.text.Position;
import hashbang.reader.internal.text.Utf8Characters;
import hashbang.reader.internal.text.Utf8Lines;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Hands what the {@link FastPass} finds to the same readers and handlers that a run uses. */
public final class Scanner implements FastPass.Listener, Source {
  /**
   * A sieve that accepts every line. It is not a lambda, because linking one would slow each
   * script's start.
   */
  public static final Scan.Sieve ALL =
      new Scan.Sieve() {
        @Override
        public boolean accepts(byte[] utf8, int from, int to) {
          return true;
        }
      };

  private final Router router;
  private final byte[] text;
  private final Utf8Lines lines;
  private final StateByType state = new StateByType();
  private final List<Scan.Entry> entries = new ArrayList<>();
  private final List<Directive> unrecognised = new ArrayList<>();
  private final CommentLines comments;
  private final List<Diagnostic> diagnostics = new ArrayList<>();
  private final List<EncodingDeclaration> declarations = new ArrayList<>();

  /**
   * The number of bytes that may still be read a second time, after errors. Once it is used up, no
   * directive may run past its first line, which keeps the scan linear.
   */
  private long rereadBudget;

  private Scanner(Router router, Position start, byte[] utf8, Scan.Sieve sieve) {
    this.router = router;
    this.text = utf8;
    this.comments = new CommentLines(utf8, sieve);
    this.lines = new Utf8Lines(start, utf8);
    this.rereadBudget = 2L * utf8.length + (1 << 20);
  }

  private static Scanner over(
      Router router,
      Position start,
      byte[] utf8,
      List<String> commentWords,
      Scan.Sieve sieve,
      boolean foldCase) {
    Scanner scanner = new Scanner(router, start, utf8, sieve);
    new FastPass(utf8, commentWords, foldCase, scanner).run();
    return scanner;
  }

  /** The encodings that lines 1 and 2 of {@code start} name, in order. */
  public static List<EncodingDeclaration> declarations(Router router, byte[] start) {
    byte[] firstLines = Arrays.copyOf(start, Utf8Lines.endOfLine(start, 2));
    return over(router, Position.startOf(""), firstLines, List.of(), ALL, false).declarations;
  }

  /** The directives in the part of a source that starts at {@code start}. */
  public static List<Directive> directives(
      Router router, Position start, String text, boolean foldCase) {
    return over(router, start, text.getBytes(UTF_8), List.of(), ALL, foldCase).entries.stream()
        .map(Scan.Entry::directive)
        .toList();
  }

  public static Scan scan(
      Router router, String source, byte[] content, List<String> commentWords, Scan.Sieve sieve) {
    Position start = Position.startOf(source);
    if (Transcoding.isUnmarkedUtf8(content)) {
      Scanner scanner = over(router, start, content, commentWords, sieve, false);
      if (Transcoding.named(scanner.declarations, true).orElse(UTF_8).equals(UTF_8)) {
        // Nearly every file ends here, without a copy or a second look at its first lines.
        return scanner.result(commentWords, UTF_8, List.of());
      }
    }
    Transcoding file = Transcoding.of(source, content, declarations(router, content));
    return over(router, start, file.utf8(), commentWords, sieve, false)
        .result(commentWords, file.charset(), file.problems());
  }

  public static Scan scanText(Router router, String source, byte[] content, List<String> words) {
    Transcoding file = Transcoding.of(source, content, declarations(router, content));
    Scanner scanner = new Scanner(router, Position.startOf(source), file.utf8(), ALL);
    new CommentPass(file.utf8(), words, scanner).searchLines(0, file.utf8().length);
    return scanner.result(words, file.charset(), file.problems());
  }

  private Scan result(
      List<String> commentWords, Charset charset, List<Diagnostic> encodingProblems) {
    diagnostics.addAll(encodingProblems);
    // The spelling check searches the file again, so a scan for comments skips it.
    if (commentWords.isEmpty() && !unrecognised.isEmpty()) {
      diagnostics.addAll(MacroSpelling.check(unrecognised, text));
    }
    if (diagnostics.size() > 1) {
      diagnostics.sort(
          Comparator.comparingInt(Diagnostic::line).thenComparingInt(Diagnostic::column));
    }
    comments.finish();
    List<Scan.Comment> reported = commentWords.contains("") ? comments : List.copyOf(comments);
    return new Scan(List.copyOf(entries), reported, List.copyOf(diagnostics), charset);
  }

  @Override
  public int construct(Construct construct, int offset, FastPass.Context context) {
    Position start = context.reported() ? lines.positionOf(offset) : new Position("", 0, 0);
    int lineEnd = Utf8Lines.lineEnd(text, offset);
    Utf8Characters input =
        new Utf8Characters(text, offset + 2, rereadBudget > 0 ? text.length : lineEnd);
    List<Diagnostic> problems = context.reported() ? diagnostics : new ArrayList<>();
    RawDirective directive = null;
    int resume;
    try {
      switch (construct) {
        case CODE_LITERAL -> CodeLiteral.read(input, start);
        case FRONTMATTER -> directive = FrontmatterBlock.read(input, start);
        default ->
            directive =
                LineDirective.read(
                    input, start, start.opensSource(), context.foldCase(), problems::add);
      }
      resume = input.offset();
    } catch (Fault fault) {
      problems.add(fault.diagnostic());
      boolean literalClosed =
          construct == Construct.CODE_LITERAL && fault.diagnostic().line() > start.line();
      resume = literalClosed ? input.offset() : lineEnd;
      rereadBudget -= Math.max(0, input.offset() - resume);
      if (construct != Construct.CODE_LITERAL) {
        directive = RawDirective.line(start, excerpt(offset + 2, lineEnd), null);
      }
    } catch (IOException e) {
      throw new UncheckedIOException("text in memory can't fail", e);
    }
    if (directive != null && context.reported()) {
      add(router.publish(directive), context.inHeader());
    }
    return resume;
  }

  @Override
  public void commentLine(int from, int to) {
    comments.append(from, Math.min(to, from + Limits.DIRECTIVE_CHARACTERS));
  }

  @Override
  public void commentOnFirstLines(int from, int to) {
    declare(CommentCoding.in(excerpt(from, to), router), null);
  }

  @Override
  public void missingSpace(int offset, String token) {
    diagnostics.add(MissingSpace.fault(lines.positionOf(offset), token).diagnostic());
  }

  @Override
  public void unclosed(int offset, String noun) {
    diagnostics.add(
        lines
            .positionOf(offset)
            .warning("this " + noun + " never closes, so it includes the rest of the file"));
  }

  @Override
  public <T> T state(Class<T> type, Supplier<? extends T> initial) {
    return state.get(type, initial);
  }

  @Override
  public void warn(Directive directive, int offset, String message) {
    diagnostics.add(directive.diagnostic(Severity.WARNING, offset, message));
  }

  /** A scan reports real positions. */
  @Override
  public void mapLines(int line, Optional<String> file) {}

  private void add(Directive directive, boolean inHeader) {
    List<DirectiveValue> values = List.of();
    try {
      values = router.handlers().recognise(directive, this, diagnostics);
      for (DirectiveValue value : values) {
        declare(Router.encodingOf(value, directive), value);
      }
      if (values.isEmpty()) {
        unrecognised.add(directive);
        Optional<String> nearMiss = router.handlers().nearMiss(directive);
        if (nearMiss.isPresent()) {
          warn(directive, 0, nearMiss.get());
        }
      }
    } catch (Fault fault) {
      diagnostics.add(fault.diagnostic());
    }
    entries.add(new Scan.Entry(directive, values, inHeader));
  }

  private void declare(Optional<Charset> named, @Nullable DirectiveValue value) {
    if (named.isPresent() && Encodings.extendsAscii(named.get())) {
      declarations.add(new EncodingDeclaration(named.get(), value));
    }
  }

  private String excerpt(int from, int to) {
    return new String(text, from, Math.min(to - from, Limits.DIRECTIVE_CHARACTERS), UTF_8);
  }
}
