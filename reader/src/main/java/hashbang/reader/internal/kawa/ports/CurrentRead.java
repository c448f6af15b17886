package hashbang.reader.internal.kawa.ports;

import static java.util.Objects.requireNonNull;

import gnu.expr.ApplyExp;
import gnu.expr.Compilation;
import gnu.kawa.io.CharArrayInPort;
import gnu.kawa.io.FilePath;
import gnu.kawa.io.InPort;
import gnu.kawa.lispexpr.LispReader;
import gnu.mapping.Procedure0;
import gnu.mapping.Values;
import hashbang.reader.Diagnostic;
import hashbang.reader.Diagnostic.Severity;
import hashbang.reader.Directive;
import hashbang.reader.Source;
import hashbang.reader.internal.encoding.BadByte;
import hashbang.reader.internal.routing.Router;
import hashbang.reader.internal.routing.StateByType;
import hashbang.reader.internal.text.Fault;
import hashbang.reader.internal.text.Position;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Map;
import java.util.Optional;
import java.util.WeakHashMap;
import java.util.function.Supplier;
import kawa.lang.Translator;
import org.jspecify.annotations.Nullable;

/**
 * A read in progress: the {@link Source} that handlers see, and the one way by which warnings and
 * errors reach Kawa.
 */
public final class CurrentRead implements Source {
  /** The state belongs to the port, because {@code (read)} makes a new reader for each call. */
  private static final Map<Object, StateByType> STATES =
      Collections.synchronizedMap(new WeakHashMap<>());

  private final LispReader reader;
  private final Router router;
  private final InPort port;
  private final @Nullable Translator compilation;
  private final StateByType state;

  public CurrentRead(LispReader reader, Router router) {
    this.reader = reader;
    this.router = router;
    this.port = reader.getPort();
    this.compilation = Compilations.fedBy(reader);
    // The line editor makes a new port for each input, so their shared path is the key.
    this.state =
        STATES.computeIfAbsent(isEditorBuffer() ? port.getPath() : port, key -> new StateByType());
  }

  /**
   * Returns the compiler's read of {@code port} if that is being compiled, and otherwise a read of
   * data.
   */
  public static CurrentRead on(InPort port, Router router) {
    Compilation current = Compilations.reading(port);
    return new CurrentRead(
        current != null && current.lexer instanceof LispReader reader
            ? reader
            : new LispReader(port),
        router);
  }

  /** An action that can be postponed until the compiled code runs. */
  public interface Effect {
    void run() throws IOException, Fault;
  }

  public LispReader reader() {
    return reader;
  }

  public Router router() {
    return router;
  }

  public boolean foldsCase() {
    return reader.getReadCase() == 'D';
  }

  public boolean isCompiled() {
    return compilation != null;
  }

  public Translator compilation() {
    return requireNonNull(compilation);
  }

  /** The real position of the character {@code back} places before the next one. */
  public Position position(int back) {
    return mapping().toReal(port, port.getColumnNumber() + 1 - back);
  }

  public LineMapping mapping() {
    return state(LineMapping.class, LineMapping::new);
  }

  /**
   * Whether this text may be read again, or never be run. A line editor parses the pending text at
   * every Enter and Tab, and runs at most one of those parses.
   */
  public boolean isProvisional() {
    return isEditorBuffer() || reader.isTentative();
  }

  /** Makes {@code effect} part of the compilation, so that it happens only if that is run. */
  public void postpone(Effect effect) {
    if (compilation != null) {
      compilation.pushForm(new ApplyExp(new Postponed(effect)));
    }
  }

  @Override
  public <T> T state(Class<T> type, Supplier<? extends T> initial) {
    return state.get(type, initial);
  }

  @Override
  public void warn(Directive directive, int offset, String message) {
    router.warn(mapping().toMapped(directive.diagnostic(Severity.WARNING, offset, message)));
  }

  /**
   * Reports a warning about a directive's syntax, which is postponed if the read is provisional.
   */
  public void warn(Diagnostic warning) {
    if (isProvisional()) {
      postpone(() -> router.warn(warning));
    } else {
      router.warn(mapping().toMapped(warning));
    }
  }

  @Override
  public void mapLines(int line, Optional<String> file) {
    if (line < 1 || line > MAX_LINE) {
      throw new IllegalArgumentException("line " + line + " is not from 1 to " + MAX_LINE);
    }
    // The line editor's text has already been compiled by now, so a mapping would come too late.
    if (!isEditorBuffer()) {
      mapping().apply(port, line, file);
      if (compilation != null && file.isPresent()) {
        TraceNames.pointAt(file.get(), compilation);
      }
    }
  }

  @Override
  public void mapPositions(Directive directive, String map) {
    if (compilation == null) {
      return;
    }
    try {
      if (isEditorBuffer()) {
        throw new IOException("text that is typed into Kawa's line editor can't be mapped");
      }
      Path file = SourceMapFile.locate(map, mapping().realPath(port));
      router.announce(FilePath.valueOf(file.toFile()));
      mapping().apply(port, SourceMapFile.decode(file));
      MappedErrors.start(reader);
    } catch (IOException e) {
      warn(directive, 0, "the source map '" + map + "' is not used: " + e.getMessage());
    }
  }

  /** Obeys a directive that names an encoding. */
  public void declared(Charset charset) throws IOException {
    if (port instanceof StrictPort strict) {
      strict.declared(charset);
    } else {
      DataPorts.declared(port, charset);
    }
  }

  /** The exception for a bad byte that is next in the port. */
  public RuntimeException error(BadByte bad) {
    return error(new Fault(mapping().toMapped(position(0)), String.valueOf(bad.getMessage())));
  }

  /** The exception that makes Kawa treat {@code fault} as a read error, at the place it names. */
  public RuntimeException error(Fault fault) {
    Diagnostic reported = fault.diagnostic();
    Diagnostic error = LineMapping.original(Position.of(reported)).error(reported.message());
    if (compilation != null && ReadErrors.wouldBeSwallowed(compilation)) {
      return ReadErrors.fatal(error, fault.getCause());
    }
    return ReadErrors.syntax(reader, error, fault.getCause());
  }

  private boolean isEditorBuffer() {
    return reader.isInteractive() && port instanceof CharArrayInPort;
  }

  private static final class Postponed extends Procedure0 {
    private final Effect effect;

    Postponed(Effect effect) {
      this.effect = effect;
    }

    @Override
    public Object apply0() throws IOException {
      try {
        effect.run();
        return Values.empty;
      } catch (Fault fault) {
        throw ReadErrors.fatal(fault.diagnostic(), fault.getCause());
      }
    }
  }
}
