package hashbang.runner;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/** What must be known of Kawa's command line before Kawa acts on it. This mirrors its parsing. */
public final class KawaArguments {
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
  private static final String ARGUMENT_COUNT = "--with-arg-count=";
  private static final List<String> DIALECTS = List.of("r5rs", "r6rs", "r7rs");

  /** The arguments as they were given. */
  final List<String> all;

  /** The arguments without Hashbang's own. */
  final List<String> forKawa;

  /** The files to run or compile. */
  final List<String> scripts = new ArrayList<>();

  /** The arguments of {@code -e} and {@code -c}. */
  final List<String> expressions = new ArrayList<>();

  private final List<String> options = new ArrayList<>();

  final Set<String> dialects = new HashSet<>();
  private final Set<OwnOption> own = new HashSet<>();

  /** The operand of {@code --export}, or "" if there is none. */
  String exportTo = "";

  /** Where the script is in {@link #forKawa} if to run it as a module is the only action, or -1. */
  int loneScript = -1;

  private int skippedLines;
  private boolean hasMetaArgument;

  /** Whether there is anything to do besides reading forms from standard input. */
  private boolean hasAction;

  private boolean endsInRepl;
  private int argumentCount = -1;

  /** Whether a bare word after the last action is another script. */
  private boolean goesOn;

  /** Parses a command line. It opens no file, and rejects nothing: Kawa does that. */
  public KawaArguments(String[] args) {
    all = Arrays.asList(args);
    forKawa = new ArrayList<>(all);
    int i = 0;
    while (i < forKawa.size()) {
      i = parse(i);
    }
  }

  /** The options and {@code name=value} settings that Kawa will act on. */
  public List<String> options() {
    return List.copyOf(options);
  }

  boolean has(OwnOption option) {
    return own.contains(option);
  }

  boolean runsStandardInput() {
    return endsInRepl || !hasAction;
  }

  boolean runsOnlyStandardInput() {
    return !hasAction;
  }

  /** How many lines Kawa skips of the last script, which may itself say so on its second line. */
  int skippedLines(byte[] script) {
    if (!hasMetaArgument) {
      return skippedLines;
    }
    String[] lines = new String(script, ISO_8859_1).split("[\r\n]", 3);
    return lines.length < 2 ? 0 : new KawaArguments(lines[1].split("[ \t]+", 0)).skippedLines;
  }

  /** Parses the argument at {@code i}, and returns the index of the next. */
  private int parse(int i) {
    String arg = forKawa.get(i);
    int end = forKawa.size();
    OwnOption option = OwnOption.named(arg);
    if (option != null) {
      own.add(option);
      forKawa.remove(i);
      if (option == OwnOption.EXPORT && i < forKawa.size()) {
        exportTo = forKawa.remove(i);
      }
      return i;
    } else if (arg.equals("-e") || arg.equals("-c") || arg.equals("-f")) {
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
      dialects.addAll(DIALECTS);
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
      String name = arg.substring(arg.startsWith("--") ? 2 : 1).toLowerCase(Locale.ROOT);
      if (DIALECTS.contains(name)) {
        dialects.add(name);
      }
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
    try {
      return Integer.parseInt(digits);
    } catch (NumberFormatException none) {
      return 0;
    }
  }
}
