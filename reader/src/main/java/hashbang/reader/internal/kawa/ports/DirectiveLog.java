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
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.WeakHashMap;

/** The directives of one compiled source, for {@code this-file-line-directives}. */
public final class DirectiveLog {
  /** By real name. A source, its includes and its libraries all have one list of messages. */
  private static final Map<SourceMessages, Map<String, DirectiveLog>> LOGS =
      Collections.synchronizedMap(new WeakHashMap<>());

  private final List<Directive> directives = new ArrayList<>();

  private DirectiveLog() {}

  public static void record(Directive directive, CurrentRead read) {
    if (read.isCompiled()) {
      DirectiveLog log = read.state(DirectiveLog.class, DirectiveLog::new);
      if (log.directives.isEmpty()) {
        LOGS.computeIfAbsent(read.compilation().getMessages(), run -> new HashMap<>())
            .put(directive.source(), log);
      }
      log.directives.add(directive);
    }
  }

  /** Records those that Kawa passed over before Hashbang saw the port, such as a shebang. */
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
    List<Directive> all = new ArrayList<>(log != null ? log.directives : List.of());
    if (compilation.lexer instanceof LispReader reader && reader.getPort() != InPort.inDefault()) {
      CurrentRead read = new CurrentRead(reader, router);
      Position next = read.position(0);
      if (next.source().equals(name) && reader.getPort() instanceof StrictPort port) {
        // load has not read beyond the form.
        all.addAll(Scanner.directives(router, next, port.lookAhead(), read.foldsCase()));
      } else if (next.source().equals(name) && reader.getPort() instanceof BinaryInPort) {
        all.addAll(skipped(read)); // Nothing is installed.
      }
    }
    return List.copyOf(all);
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
