package hashbang.runner;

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
  private static final List<String> DIALECTS = List.of("r5rs", "r6rs", "r7rs");

  /** The arguments without Hashbang's own. */
  final List<String> forKawa;

  /** The files to run or compile. */
  final List<String> scripts = new ArrayList<>();

  private final List<String> options = new ArrayList<>();

  final Set<String> dialects = new HashSet<>();
  boolean offline;
  boolean compiles;

  /** Whether there is anything to do besides reading forms from standard input. */
  private boolean hasAction;

  private boolean endsInRepl;

  /** Parses a command line. It opens no file, and rejects nothing: Kawa does that. */
  public KawaArguments(String[] args) {
    forKawa = new ArrayList<>(Arrays.asList(args));
    int i = 0;
    while (i < forKawa.size()) {
      i = parse(i);
    }
  }

  /** The options and {@code name=value} settings that Kawa will act on. */
  public List<String> options() {
    return List.copyOf(options);
  }

  boolean runsStandardInput() {
    return endsInRepl || !hasAction;
  }

  /** Parses the argument at {@code i}, and returns the index of the next. */
  private int parse(int i) {
    String arg = forKawa.get(i);
    int end = forKawa.size();
    if (arg.equals("--offline")) {
      offline = true;
      forKawa.remove(i);
      return i;
    } else if (arg.equals("-e") || arg.equals("-c") || arg.equals("-f")) {
      addAction(i + 1, arg.equals("-f") ? i + 2 : i + 1);
      return i + 2;
    } else if (arg.equals("-C") || arg.startsWith("--script") || arg.equals("\\")) {
      compiles = arg.equals("-C");
      addAction(i + 1, compiles ? end : i + 2);
      if (arg.equals("\\")) {
        dialects.addAll(DIALECTS); // More options are on the script's second line.
      }
      return end;
    } else if (arg.equals("-s") || arg.equals("--")) {
      endsInRepl = true;
      return end;
    } else if (arg.startsWith("-") || arg.indexOf('=') > 0) {
      options.add(arg);
      String name = arg.substring(arg.startsWith("--") ? 2 : 1).toLowerCase(Locale.ROOT);
      if (DIALECTS.contains(name)) {
        dialects.add(name);
      }
      return i + (WITH_OPERAND.contains(arg) ? 2 : arg.equals("--http-auto-handler") ? 3 : 1);
    }
    if (!hasAction) {
      addAction(i, i + 1);
    }
    return end;
  }

  private void addAction(int firstScript, int end) {
    hasAction = true;
    scripts.addAll(forKawa.subList(firstScript, Math.min(end, forKawa.size())));
  }
}
