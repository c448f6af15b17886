package hashbang.runner.cache.watch;

import gnu.expr.ApplyExp;
import gnu.expr.Compilation;
import gnu.expr.Expression;
import gnu.expr.ReferenceExp;
import gnu.kawa.io.Path;
import gnu.mapping.Symbol;
import gnu.text.SourceMessages;
import java.io.File;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Watches one script's compilation, from when this is made until it is closed. */
public final class CompilationWatch implements AutoCloseable {
  private static final String CLASS_TEST = "class-exists:";

  private final Path script;
  private final SourceMessages compiler;
  private final Obstacles obstacles;
  private final CompilationInputs inputs = new CompilationInputs();
  private final ClassWatch classes;
  private final SourceWatch sources;
  private final EvaluationWatch evaluation;
  private final MessageWatch messages;

  /** The expressions of the source, innermost first, so that a reason can name its line. */
  private final List<Use> uses = new ArrayList<>();

  private record Use(Expression expression, @Nullable String file, int line) {}

  /**
   * All of the script's modules report their errors to {@code compiler}, which also holds the file
   * and line that Kawa has reached.
   */
  public CompilationWatch(Path script, SourceMessages compiler) {
    this.script = script;
    this.compiler = compiler;
    obstacles = new Obstacles(compiler);
    classes = new ClassWatch(obstacles);
    sources = new SourceWatch(script.toString(), inputs, obstacles);
    evaluation = new EvaluationWatch(obstacles);
    messages = new MessageWatch(obstacles);
  }

  /** The loader that the compiler must look for classes in. */
  public ClassLoader classLoader() {
    return classes;
  }

  /** The compiler is about to read a source or a source map. */
  @SuppressWarnings("ReferenceEquality") // The script's own port has this very path.
  public void sourceRead(Path source) {
    if (source != script) {
      sources.read(source);
    }
  }

  /** The compiler has made an expression of a form, or is testing a feature. */
  public void expressionMade(Expression expression) {
    if (expression instanceof ReferenceExp name && name.getName().startsWith(CLASS_TEST)) {
      classes.tested(name.getName().substring(CLASS_TEST.length()));
    }
    uses.add(new Use(expression, compiler.getFileName(), compiler.getLineNumber()));
    evaluation.expressionMade(expression);
  }

  @Override
  public void close() {
    messages.stop();
    evaluation.stop();
    sources.stop();
    classes.stop();
  }

  /** The files that the result depends on. This fails if it may depend on anything else. */
  public CompilationInputs inputs(List<File> classPath) throws IOException, UncacheableException {
    classes.addTo(inputs, classPath);
    sources.finish();
    obstacles.check();
    return inputs;
  }

  /** What the compiler has printed. */
  public String warnings() {
    return messages.text();
  }

  /** Whether {@code compilation} is that of the script or of one of its libraries. */
  public boolean covers(Compilation compilation) {
    return compiler.equals(compilation.getMessages());
  }

  /** Returns ", at FILE:LINE" for the first use of this very constant, if that is known. */
  @SuppressWarnings("ReferenceEquality")
  public String placeOfConstant(Object value) {
    return placeOf(use -> use.valueIfConstant() == value);
  }

  /** The same, for the first use of a procedure or method of Kawa's with one of these names. */
  public String placeOfName(Set<String> names) {
    String place = placeOf(use -> names.contains(EvaluationWatch.compiledName(use)));
    return place.isEmpty()
        ? placeOf(use -> use.valueIfConstant() instanceof Symbol s && names.contains(s.getName()))
        : place;
  }

  /** The parts of a call that Kawa or a macro has made may not have been reported themselves. */
  private static boolean holds(Expression expression, Predicate<Expression> test) {
    return expression instanceof ApplyExp call
        ? holds(call.getFunction(), test)
            || Stream.of(call.getArgs()).anyMatch(one -> holds(one, test))
        : test.test(expression);
  }

  private String placeOf(Predicate<Expression> test) {
    return uses.stream()
        .filter(use -> use.line() > 0 && holds(use.expression(), test))
        .map(use -> Obstacles.at(use.file(), use.line()))
        .findFirst()
        .orElse("");
  }
}
