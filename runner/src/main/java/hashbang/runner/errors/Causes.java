package hashbang.runner.errors;

import gnu.mapping.CallContext;
import gnu.mapping.UnboundLocationException;
import gnu.mapping.WrongArguments;
import gnu.mapping.WrongType;
import gnu.text.SyntaxException;
import java.io.FileNotFoundException;
import java.nio.file.NoSuchFileException;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import kawa.lang.GenericError;
import kawa.lang.NamedException;
import kawa.lib.ExceptionWithValue;

/** Says what went wrong, for the errors that Scheme programs commonly meet. */
final class Causes {
  private static final Pattern CAST =
      Pattern.compile("(?:class )?(\\S+) cannot be cast to (?:class )?(\\S+)");

  private static final Set<Class<?>> GENERAL = Set.of(RuntimeException.class, GenericError.class);

  private Causes() {}

  /** Nothing for a Java exception that is best told by its class and its message. */
  static Optional<String> inSchemeTerms(Throwable error) {
    String message = Objects.requireNonNullElse(error.getMessage(), "");
    if (error instanceof NamedException named) {
      return Optional.of(Terms.ofError(named.getObjectMessage(), named.getObjectIrritants()));
    } else if (error instanceof ExceptionWithValue raised) {
      return Optional.of("nothing caught the raised object " + Terms.written(raised.payload));
    } else if (error instanceof WrongType wrong) {
      return Optional.of(wrongType(wrong));
    } else if (error instanceof WrongArguments) {
      return Optional.of(message.replace("'gnu.expr.CompiledProc'", "a lambda"));
    } else if (error instanceof UnboundLocationException unbound) {
      return Optional.of(nameIn(unbound) + " is not defined");
    } else if (error instanceof StackOverflowError) {
      return Optional.of(
          "the stack is full; does a recursion never end? If it is only deep, use -J-Xss512m");
    } else if (error instanceof OutOfMemoryError) {
      return Optional.of("out of memory (" + message + "); give the JVM more, as in -J-Xmx8g");
    } else if (error instanceof NoClassDefFoundError
        && error.getCause() instanceof ClassNotFoundException missing) {
      return Optional.of(
          "the class "
              + missing.getMessage()
              + " is missing, though a class that is used here mentions it\n"
              + "Its library may be optional, or excluded. Add it to dependencies: or class-path:.");
    } else if (error instanceof SyntaxException) {
      return Optional.of(message.replace("read:", "read: "));
    }
    return isFromKawa(error) ? ofKawasOwn(error, message) : Optional.empty();
  }

  /** Kawa's procedures fail with Java's general exceptions, whose classes would tell little. */
  private static Optional<String> ofKawasOwn(Throwable error, String message) {
    Matcher cast = CAST.matcher(message);
    if (error instanceof ClassCastException && cast.lookingAt()) {
      return Optional.of(
          Terms.ofClass(cast.group(2))
              + " is needed here, but the value is "
              + Terms.ofClass(cast.group(1)));
    } else if (error instanceof IndexOutOfBoundsException && !message.contains("values")) {
      return Optional.of("an index is out of range" + (message.isEmpty() ? "" : ": " + message));
    } else if (error instanceof NoSuchFileException) {
      return Optional.of("there is no file " + message);
    } else if (error instanceof FileNotFoundException) {
      return Optional.of("can't open " + message);
    } else if (error instanceof NullPointerException && message.startsWith("Cannot ")) {
      return Optional.of("a value is #!null here; is a variable used before it is defined or set?");
    } else if (error instanceof ArithmeticException
        && message.matches("(?:/|(?:BigInteger )?divide) by zero")) {
      return Optional.of("division by zero");
    }
    String reworded = Terms.REWORDED.get(message.replaceFirst("(?<=cannot cast a )\\S+", "value"));
    boolean isGeneral =
        GENERAL.contains(error.getClass()) && !message.isEmpty() && error.getCause() == null;
    return Optional.ofNullable(reworded != null ? reworded : isGeneral ? message : null);
  }

  /** Whether Scheme code or Kawa threw it, and no Java method that Scheme code had called. */
  private static boolean isFromKawa(Throwable error) {
    StackTraceElement[] trace = error.getStackTrace();
    List<Call> calls = Call.allIn(trace, new SourceFiles(List.of()));
    boolean isMadeByScript =
        trace.length > 0 && Call.isScheme(trace[0]) && GENERAL.contains(error.getClass());
    return Call.isInRunningCode(error)
        && !isMadeByScript
        && (calls.isEmpty() || calls.get(0).isScheme());
  }

  static String nameIn(UnboundLocationException unbound) {
    return unbound.symbol != null
        ? unbound.symbol.toString()
        : String.valueOf(unbound.getMessage()).replaceFirst("(?s).*unbound location: ", "");
  }

  private static String wrongType(WrongType wrong) {
    String name = Objects.requireNonNullElse(wrong.procname, "a procedure");
    if (wrong.number == WrongType.ARG_UNKNOWN && wrong.argValue == null) {
      return refusedCall(wrong, name);
    } else if (name.equals("apply-to-args")) {
      return Terms.written(wrong.argValue)
          + " is called, but is no procedure; is there a parenthesis too many?";
    }
    Matcher cast =
        CAST.matcher(wrong.getCause() == null ? "" : String.valueOf(wrong.getCause().getMessage()));
    String wanted =
        cast.lookingAt()
            ? Terms.ofClass(cast.group(2))
            : wrong.expectedType == null
                ? "another type of value"
                : Terms.ofType(wrong.expectedType);
    String got =
        WrongType.UNKNOWN.equals(wrong.argValue)
            ? ""
            : ", but got " + Terms.written(wrong.argValue);
    return (wrong.number == WrongType.ARG_VARNAME ? "the variable " : "")
        + (wrong.number == WrongType.ARG_CAST ? "this cast" : name)
        + " needs "
        + wanted
        + (wrong.number > 0 && cast.lookingAt() ? " as argument " + wrong.number : "")
        + got;
  }

  /** Kawa's error has lost the arguments, but the thread's context still has them. */
  @SuppressWarnings("ReferenceEquality") // It must be that very call.
  private static String refusedCall(WrongType wrong, String name) {
    CallContext context = CallContext.getInstance();
    if (wrong.proc == null || context.proc != wrong.proc) {
      return name + " got the wrong type or number of arguments";
    }
    String count = WrongArguments.checkArgCount(wrong.proc, context.getArgCount(), false);
    return count != null
        ? count
        : IntStream.range(0, context.getArgCount())
            .mapToObj(i -> " " + Terms.written(context.getArgAsObject(i)))
            .collect(Collectors.joining("", "an argument has the wrong type in (" + name, ")"));
  }
}
