package hashbang.runner.errors;

import gnu.mapping.UnboundLocationException;
import gnu.mapping.WrappedException;
import hashbang.reader.Diagnostic;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

/** The lines that stand for a stack trace: the place, the cause, the source line and the calls. */
final class BriefReport {
  static final String FOOTER = "hashbang --errors=full shows the JVM's trace";

  private static final int MOST_CALLS = 12;
  private static final int FRAMES_KEPT = 1024;
  private static final int MOST_CAUSES = 3;
  private static final int LONGEST_CYCLE = 4;

  private final List<String> scripts;

  BriefReport(List<String> scripts) {
    this.scripts = scripts;
  }

  /** Nothing, if the error is neither of a known kind nor from running code. */
  Optional<String> of(Throwable thrown) {
    Throwable error = thrown;
    while (error.getClass() == WrappedException.class
        && error.getCause() != null
        && String.valueOf(error.getCause()).equals(error.toString())) {
      error = error.getCause();
    }
    List<Call> calls = Call.allIn(error.getStackTrace(), new SourceFiles(scripts));
    Optional<Call> innermost = calls.stream().filter(Call::isScheme).findFirst();
    Optional<String> cause = Causes.inSchemeTerms(error);
    if (cause.isEmpty() && !Call.isInRunningCode(error)) {
      return Optional.empty();
    }
    String place =
        innermost.map(Call::place).orElse(scripts.size() == 1 ? scripts.get(0) : "hashbang");
    String remedy =
        error instanceof UnboundLocationException unbound
            ? Remedies.forName(Causes.nameIn(unbound), innermost.flatMap(Call::file))
            : "";
    List<String> lines =
        new ArrayList<>(indented(place + ": " + cause.orElse(error.toString()) + remedy));
    innermost.flatMap(Call::sourceLine).ifPresent(lines::add);
    Throwable earlier = cause.isEmpty() ? error.getCause() : null;
    for (int i = 0; earlier != null && i < MOST_CAUSES; i++, earlier = earlier.getCause()) {
      lines.addAll(
          indented("  caused by " + Causes.inSchemeTerms(earlier).orElse(earlier.toString())));
    }
    if (calls.size() > 1 || calls.stream().anyMatch(call -> !call.isTopLevel())) {
      lines.addAll(shortened(counted(calls.stream().map(Call::toString).toList())));
    }
    if (error.getStackTrace().length == FRAMES_KEPT) {
      lines.add("  ... the JVM has kept no earlier calls");
    }
    lines.add(FOOTER);
    return Optional.of(
        lines.stream().map(Diagnostic::printable).collect(Collectors.joining("\n", "", "\n")));
  }

  private static List<String> indented(String message) {
    return message.stripTrailing().replace("\t", " ").replace("\n", "\n    ").lines().toList();
  }

  /** Gives a call that repeats, or a cycle of a few, only once. */
  private static List<String> counted(List<String> calls) {
    List<String> lines = new ArrayList<>();
    for (int at = 0; at < calls.size(); ) {
      int length = 1;
      while (length < LONGEST_CYCLE && repeats(calls, at, length) == 1) {
        length++;
      }
      int times = repeats(calls, at, length);
      length = times == 1 ? 1 : length;
      calls
          .subList(at, at + length)
          .forEach(call -> lines.add("  " + call + (times == 1 ? "" : ", " + times + " times")));
      at += length * times;
    }
    return lines;
  }

  private static int repeats(List<String> calls, int at, int length) {
    int times = 1;
    while (at + (times + 1) * length <= calls.size()
        && calls
            .subList(at, at + length)
            .equals(calls.subList(at + times * length, at + (times + 1) * length))) {
      times++;
    }
    return times;
  }

  private static List<String> shortened(List<String> lines) {
    if (lines.size() <= MOST_CALLS + 1) {
      return lines;
    }
    List<String> ends = new ArrayList<>(lines.subList(0, MOST_CALLS / 2));
    ends.add("  ... " + (lines.size() - MOST_CALLS) + " more");
    ends.addAll(lines.subList(lines.size() - MOST_CALLS / 2, lines.size()));
    return ends;
  }
}
