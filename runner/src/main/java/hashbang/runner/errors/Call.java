package hashbang.runner.errors;

import gnu.expr.Mangling;
import java.io.File;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * A call of a Scheme procedure, or one that leads into Java.
 *
 * @param name the procedure, the Java method, or the empty string for a module's top level
 * @param place the source and the line, or the empty string for Java
 */
record Call(String name, String place, Optional<File> file, int line) {
  /** Kawa numbers the lines of included files from here on, as if they were the includer's. */
  private static final int FIRST_INCLUDED_LINE = 10_000;

  /** The classes whose frames are left out: Kawa's, Hashbang's and those of Java's reflection. */
  private static final String MACHINERY =
      "(?:gnu\\.(?:bytecode|commonlisp|expr|kawa|lists|mapping|math|text|xml)"
          + "|kawa\\.(?:lang|lib|standard)|hashbang|jdk\\.internal\\.reflect|java\\.lang\\.(?:reflect|invoke))\\..*"
          + "|kawa\\.(?:Shell|repl)|srfi\\.220.*";

  /**
   * The calls in {@code trace}, the innermost first. Java's frames count only if Scheme code has
   * called them, and a run of them is one call.
   */
  static List<Call> allIn(StackTraceElement[] trace, SourceFiles sources) {
    List<Call> calls = new ArrayList<>();
    StackTraceElement enteredJava = null;
    for (int i = 0; i < trace.length; i++) {
      StackTraceElement frame = trace[i];
      String source = frame.getFileName();
      if (frame.getClassName().matches(MACHINERY)) {
        // JDK frames that Kawa called are dropped. A library's stay, since Scheme asked for them.
        boolean isOwnUse =
            enteredJava != null
                && enteredJava.getModuleName() != null
                && trace[i - 1].equals(enteredJava);
        enteredJava = isOwnUse ? null : enteredJava;
      } else if (source == null || !isScheme(frame)) {
        enteredJava = frame;
      } else if (!frame
          .getMethodName()
          .endsWith("$check")) { // Kawa generates these to check arguments.
        if (enteredJava != null) {
          calls.add(
              new Call(
                  enteredJava.getClassName() + "." + enteredJava.getMethodName(),
                  "",
                  Optional.empty(),
                  0));
        }
        enteredJava = null;
        calls.add(ofScheme(frame, sources.find(frame.getClassName(), source), sources));
      }
    }
    return calls;
  }

  private static Call ofScheme(StackTraceElement frame, Optional<File> file, SourceFiles sources) {
    String text = file.map(sources::text).orElse("");
    String shown = file.map(File::getPath).orElse(frame.getFileName());
    int line = frame.getLineNumber();
    return line >= FIRST_INCLUDED_LINE && file.isPresent() && line > text.lines().count()
        ? new Call(nameOf(frame, text), "a file that " + shown + " includes", file, 0)
        : new Call(nameOf(frame, text), shown + (line > 0 ? ":" + line : ""), file, line);
  }

  /** Whether the program threw {@code error}, and not the compiler. */
  static boolean isInRunningCode(Throwable error) {
    for (StackTraceElement frame : error.getStackTrace()) {
      if (frame.getMethodName().equals("evalModule2") || isScheme(frame)) {
        return true;
      } else if (frame
          .getClassName()
          .matches("gnu\\.expr\\.(?:Compilation|Language|ModuleInfo)|kawa\\.lang\\.Translator")) {
        return false;
      }
    }
    return false;
  }

  static boolean isScheme(StackTraceElement frame) {
    String source = frame.getFileName();
    return !frame.getClassName().matches(MACHINERY)
        && source != null
        && !source.matches(".*\\.(?:java|kt|scala|groovy|clj)");
  }

  private static String nameOf(StackTraceElement frame, String source) {
    String method = frame.getMethodName().replaceFirst("\\$(?:V|X|V\\$X)$", "");
    if (method.matches("run|<clinit>|<init>|\\$runBody\\$|\\$finit\\$")) {
      return "";
    }
    String named = method.replaceFirst("^lambda\\d+", "");
    // Kawa makes the method parseAll of both parse-all and parseAll.
    String exact = Mangling.demangleName(named, true);
    return named.isEmpty()
        ? "a lambda"
        : source.contains(exact) ? exact : Mangling.demangleName(named, false);
  }

  boolean isScheme() {
    return !place.isEmpty();
  }

  boolean isTopLevel() {
    return name.isEmpty();
  }

  Optional<String> sourceLine() {
    return file.flatMap(
            source -> SourceFiles.textOf(source).lines().skip(Math.max(0, line - 1)).findFirst())
        .filter(text -> line > 0)
        .map(text -> "%5d | %.200s".formatted(line, text.replace("\t", "  ")));
  }

  @Override
  public String toString() {
    return (isTopLevel() ? "at top level" : "in " + name)
        + " ("
        + (isScheme() ? place : "Java")
        + ")";
  }
}
