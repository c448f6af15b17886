package hashbang.runner;

import gnu.expr.Compilation;
import gnu.expr.Language;
import hashbang.reader.Spelling;
import hashbang.runner.args.Invocation;
import hashbang.runner.args.OwnOption;
import hashbang.runner.host.ExitException;
import hashbang.runner.host.Messages;
import java.util.List;
import java.util.stream.Stream;

/** Refuses an unknown option in one line. Kawa would print its whole usage. */
final class UnknownOptions {
  /** What Kawa exits with in that case. */
  private static final int STATUS = 255;

  /** The options that Kawa's {@code main} names, other than its actions. */
  private static final List<String> OF_KAWA =
      List.of(
          """
          --applet --author --connect --console --cps --debug-dump-zip --debug-print-anf
          --debug-error-prints-stack-trace --debug-print-expr --debug-print-final-expr
          --debug-syntax-pattern-match --debug-warning-prints-stack-trace --enable-anf --format
          --diagnostic-strip-directories --full-tailcalls --help --http-auto-handler --http-start
          --inline --inline=none --langserver --main --module-nonstatic --module-static
          --module-static-run --no-console --no-inline --no-module-static --output-format --pedantic
          --r5rs --r6rs --r7rs --scheme --server --servlet --target --version -target -d -P -T"""
              .replace('\n', ' ')
              .split(" ", -1));

  private static final List<String> PREFIXES =
      List.of("-D", "-w", "--browse-manual", "--with-arg-count=");

  private UnknownOptions() {}

  static void check(Invocation invocation, Messages messages) throws ExitException {
    for (String option : invocation.options()) {
      if (option.startsWith("-") && !isKnown(option)) {
        messages.say("unknown option '" + option + "'; " + advice(option));
        throw ExitException.withStatus(STATUS);
      }
    }
  }

  private static boolean isKnown(String option) {
    for (String prefix : PREFIXES) {
      if (option.startsWith(prefix)) {
        return true;
      }
    }
    String name = option.substring(option.startsWith("--") ? 2 : 1);
    String key = name.substring(name.startsWith("no-") ? 3 : 0, (name + "=").indexOf('='));
    return OF_KAWA.contains(option)
        || Compilation.options.getInfo(key) != null
        || Language.getInstance(name) != null;
  }

  private static String advice(String option) {
    if (option.startsWith("-J")) {
      return "it must come before Kawa's options";
    }
    String typed = option.replaceFirst("^-+", "--");
    String key = typed.replaceFirst("=.*", "");
    List<String> meant =
        Stream.of(
                Stream.of(OwnOption.values()).map(OwnOption::word),
                OF_KAWA.stream(),
                Compilation.options.keys().stream()
                    .flatMap(name -> Stream.of("--" + name, "--no-" + name)))
            .flatMap(words -> words)
            .filter(word -> word.startsWith("--"))
            .filter(
                word ->
                    Spelling.isNear(word.replaceFirst("=.*", ""), key)
                        || (key.length() > 4 && word.startsWith(key)))
            .distinct()
            .limit(2)
            .toList();
    return meant.isEmpty()
        ? "see 'hashbang --help'"
        : "did you mean " + String.join(" or ", meant) + "?";
  }
}
