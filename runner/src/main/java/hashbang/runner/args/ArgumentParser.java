package hashbang.runner.args;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Goes through a command line in the same way as Kawa's own parser. */
final class ArgumentParser {
  private static final Set<String> WITH_OPERAND =
      Set.of(
          "-d",
          "-P",
          "-T",
          "--target",
          "-target",
          "--format",
          "--output-format",
          "--connect",
          "--server",
          "--http-start");
  private static final Set<String> OTHER_ACTIONS =
      Set.of("--help", "--version", "--author", "--server", "--http-start", "--langserver");
  private static final String EXPORT_TO = "--export=";
  private static final String ARGUMENT_COUNT = "--with-arg-count=";

  private final List<String> all;
  private final List<String> forKawa;
  private final Set<OwnOption> own = new HashSet<>();
  private final List<String> jvmOptions = new ArrayList<>();
  private final List<String> options = new ArrayList<>();
  private final List<String> scripts = new ArrayList<>();
  private final List<String> expressions = new ArrayList<>();
  private String exportTo = "";
  private int loneScript = -1;
  private int skippedLines;
  private boolean hasMetaArgument;
  private boolean hasAction;
  private boolean endsInRepl;

  /** How many arguments the next action takes, or -1 if it takes all the rest. */
  private int argumentCount = -1;

  /** Whether a bare word after the last action is another script. */
  private boolean goesOn;

  ArgumentParser(List<String> all) {
    this.all = all;
    forKawa = new ArrayList<>(all);
  }

  Invocation parse() {
    int i = 0;
    while (i < forKawa.size()) {
      i = parse(i);
    }
    return new Invocation(
        all,
        List.copyOf(forKawa),
        List.copyOf(jvmOptions),
        Set.copyOf(own),
        exportTo,
        List.copyOf(options),
        List.copyOf(scripts),
        List.copyOf(expressions),
        loneScript,
        skippedLines,
        hasMetaArgument,
        hasAction,
        endsInRepl || !hasAction);
  }

  /** Parses the argument at {@code i}, and returns the index of the next. */
  private int parse(int i) {
    String arg = forKawa.get(i);
    int end = forKawa.size();
    if (i == 0 && (arg.startsWith("-D") || arg.startsWith("-J"))) {
      jvmOptions.add(forKawa.remove(i).substring(arg.startsWith("-J") ? 2 : 0));
      return i;
    }
    if (arg.startsWith(EXPORT_TO)) {
      own.add(OwnOption.EXPORT);
      exportTo = forKawa.remove(i).substring(EXPORT_TO.length());
      return i;
    }
    for (OwnOption option : OwnOption.values()) {
      if (option.word().equals(arg)) {
        if (arg.startsWith("--errors=")) {
          own.removeAll(List.of(OwnOption.ERRORS_BRIEF, OwnOption.ERRORS_FULL));
        }
        own.add(option);
        forKawa.remove(i);
        if (option == OwnOption.EXPORT && i < forKawa.size()) {
          exportTo = forKawa.remove(i);
        }
        return i;
      }
    }
    if (arg.equals("-e") || arg.equals("-c") || arg.equals("-f")) {
      addAction(arg.equals("-f") ? scripts : expressions, i + 1, i + 2);
      return i + 2 + takeArguments();
    } else if (arg.equals("-C")) {
      addAction(scripts, i + 1, end);
      return end;
    } else if (arg.startsWith("--script")) {
      skippedLines = count(arg.substring("--script".length()));
      addAction(scripts, i + 1, i + 2);
      return end;
    } else if (arg.equals("\\")) {
      hasMetaArgument = true;
      addAction(scripts, i + 1, i + 2);
      return end;
    } else if (arg.equals("-s") || arg.equals("--")) {
      endsInRepl = true;
      return end;
    } else if (arg.startsWith("-") || arg.indexOf('=') > 0) {
      options.add(arg);
      if (arg.startsWith(ARGUMENT_COUNT)) {
        argumentCount = count(arg.substring(ARGUMENT_COUNT.length()));
      }
      hasAction |= OTHER_ACTIONS.contains(arg) || arg.startsWith("--browse-manual");
      return i + (WITH_OPERAND.contains(arg) ? 2 : arg.equals("--http-auto-handler") ? 3 : 1);
    }
    if (hasAction && !goesOn) {
      return end;
    }
    loneScript = hasAction || argumentCount >= 0 ? -1 : i;
    addAction(scripts, i, i + 1);
    int next = i + 1 + takeArguments();
    return goesOn ? next : end;
  }

  /** An action takes all the rest as its arguments, unless it was told how many. */
  private int takeArguments() {
    int taken = Math.max(argumentCount, 0);
    goesOn = argumentCount >= 0;
    argumentCount = -1;
    return taken;
  }

  private void addAction(List<String> sources, int from, int to) {
    hasAction = true;
    sources.addAll(forKawa.subList(from, Math.min(to, forKawa.size())));
  }

  private static int count(String digits) {
    return digits.matches("[-+]?[0-9]{1,9}") ? Integer.parseInt(digits) : 0;
  }
}
