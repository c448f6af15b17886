package hashbang.reader.internal.kawa.ports;

import static java.util.Objects.requireNonNull;

import gnu.expr.Compilation;
import gnu.kawa.io.BinaryInPort;
import gnu.kawa.io.InPort;
import gnu.kawa.lispexpr.LispReader;
import gnu.text.SourceLocator;
import gnu.text.SourceMessages;
import hashbang.reader.Directive;
import hashbang.reader.internal.routing.Router;
import hashbang.reader.internal.scan.Scanner;
import hashbang.reader.internal.text.Position;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.WeakHashMap;

/** The directives of one compiled source, for {@code this-file-line-directives}. */
public final class DirectiveLog {
  /**
   * The logs by the real name of their source. The outer key is the message list, which a source
   * shares with its includes and its libraries.
   */
  private static final Map<SourceMessages, Map<String, DirectiveLog>> LOGS =
      Collections.synchronizedMap(new WeakHashMap<>());

  // Directives are stored as text and parsed again on request, which few programs make. Kept as
  // objects, those of a large file would keep the garbage collector busy.
  private final StringBuilder texts = new StringBuilder();
  private int[] numbers = new int[0];
  private int count;

  private DirectiveLog() {}

  public static void record(Directive directive, CurrentRead read) {
    if (read.isCompiled()) {
      DirectiveLog log = read.state(DirectiveLog.class, DirectiveLog::new);
      if (log.count == 0) {
        LOGS.computeIfAbsent(read.compilation().getMessages(), run -> new HashMap<>())
            .put(directive.source(), log);
      }
      log.add(directive, read.foldsCase());
    }
  }

  /** Records the directives that Kawa skipped before Hashbang saw the port, such as a shebang. */
  static void recordSkipped(CurrentRead read) {
    if (read.reader().getPort().pos > 0) {
      skipped(read).forEach(directive -> record(directive, read));
    }
  }

  /** All the directives of the source that {@code form} is being compiled from. */
  public static List<Directive> around(Object form, Router router) throws IOException {
    Compilation compilation =
        requireNonNull(Compilation.getCurrent(), "no source is being compiled");
    String written = form instanceof SourceLocator located ? located.getFileName() : null;
    String name = LineMapping.realNameOfForm(written != null ? written : compilation.getFileName());
    DirectiveLog log = LOGS.getOrDefault(compilation.getMessages(), Map.of()).get(name);
    List<Directive> all = log != null ? log.readAgain(name, router) : new ArrayList<>();
    if (compilation.lexer instanceof LispReader reader && reader.getPort() != InPort.inDefault()) {
      CurrentRead read = new CurrentRead(reader, router);
      Position next = read.position(0);
      if (next.source().equals(name) && reader.getPort() instanceof StrictPort port) {
        // Under load, the rest of the file has not been read yet.
        all.addAll(Scanner.directives(router, next, port.lookAhead(), read.foldsCase()));
      } else if (next.source().equals(name) && reader.getPort() instanceof BinaryInPort) {
        all.addAll(skipped(read)); // The reader is not installed, so nothing was logged.
      }
    }
    return List.copyOf(all);
  }

  private void add(Directive directive, boolean foldsCase) {
    int blanks = directive.textColumn() - directive.column() - 2;
    texts.append("#!").append(" ".repeat(blanks)).append(directive.text());
    if (count == numbers.length) {
      numbers = Arrays.copyOf(numbers, 2 * count + 16);
    }
    numbers[count++] = directive.line();
    numbers[count++] = directive.column();
    numbers[count++] = foldsCase ? 1 : 0;
    numbers[count++] = texts.length();
  }

  private List<Directive> readAgain(String source, Router router) {
    List<Directive> all = new ArrayList<>();
    for (int i = 0, from = 0; i < count; from = numbers[i + 3], i += 4) {
      Position start = new Position(source, numbers[i], numbers[i + 1]);
      String text = texts.substring(from, numbers[i + 3]);
      all.addAll(Scanner.directives(router, start, text, numbers[i + 2] == 1));
    }
    return all;
  }

  private static List<Directive> skipped(CurrentRead read) {
    InPort port = read.reader().getPort();
    return PortBuffer.holdsStart(port)
        ? Scanner.directives(
            read.router(),
            Position.startOf(read.position(0).source()),
            PortBuffer.text(port).substring(0, port.pos),
            false)
        : List.of();
  }
}
