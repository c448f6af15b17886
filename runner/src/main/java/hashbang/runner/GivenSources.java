package hashbang.runner;

import static java.nio.charset.StandardCharsets.UTF_8;

import gnu.kawa.io.CheckConsole;
import hashbang.reader.Directive;
import hashbang.runner.manifest.Manifests;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;

/**
 * The sources that the command itself is given, as opposed to those that they load. What can be
 * read ahead is, so that all the lines of a manifest are resolved together before anything runs.
 */
final class GivenSources {
  private static final String STANDARD_INPUT = "/dev/stdin";
  private static final String TERMINAL = "/dev/tty";
  private static final String EXPRESSION = "<string>";
  private static final int ALL = Integer.MAX_VALUE;

  /** By the name that Kawa gives each source. */
  private final Map<String, Integer> linesReadAhead = new HashMap<>();

  /** Reads ahead, and gives {@code manifests} what it finds. */
  GivenSources(KawaArguments arguments, Manifests manifests) {
    if (arguments.runsStandardInput()) {
      boolean isScript = arguments.runsOnlyStandardInput() && !CheckConsole.haveConsole();
      linesReadAhead.put(TERMINAL, 0);
      linesReadAhead.put(
          STANDARD_INPUT,
          isScript ? manifests.collectStart(STANDARD_INPUT, ScriptBytes.peekAtStandardInput()) : 0);
    }
    for (String expression : arguments.expressions) {
      linesReadAhead.put(EXPRESSION, ALL);
      manifests.collectScript(EXPRESSION, expression.getBytes(UTF_8));
    }
    for (int i = 0; i < arguments.scripts.size(); i++) {
      String script = arguments.scripts.get(i);
      String name = script.equals("-") ? STANDARD_INPUT : script;
      Optional<byte[]> content = ScriptBytes.read(script);
      linesReadAhead.put(name, content.isPresent() ? ALL : 0);
      if (content.isPresent()) {
        boolean isLast = i == arguments.scripts.size() - 1;
        int skipped = isLast ? arguments.skippedLines(content.get()) : 0;
        manifests.collectScript(name, ScriptBytes.skipLines(content.get(), skipped));
      }
    }
  }

  boolean contains(Directive directive) {
    return linesReadAhead.containsKey(directive.source());
  }

  boolean wasReadAhead(Directive directive) {
    return directive.line() <= linesReadAhead.getOrDefault(directive.source(), 0);
  }
}
