package hashbang.reader;

import gnu.expr.ApplicationMainSupport;
import gnu.kawa.io.InPort;
import gnu.kawa.lispexpr.LispReader;
import gnu.kawa.lispexpr.ReadTableEntry;
import gnu.mapping.Values;
import gnu.text.Lexer;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The reader macro for {@code #!}. */
final class HashbangMacro extends ReadTableEntry {
  private final ReadTableEntry kawasMacro;

  HashbangMacro(ReadTableEntry kawasMacro) {
    this.kawasMacro = kawasMacro;
  }

  @Override
  public @Nullable Object read(Lexer in, int ch, int count, int label) throws IOException {
    LispReader reader = (LispReader) in;
    InPort port = reader.getPort();
    PortInput input = new PortInput(port);
    boolean mayOpenSource = port.getColumnNumber() == 2 && port.getLineNumber() == 0;
    Construct construct = count < 0 ? Construct.at(input, mayOpenSource) : Construct.KAWAS_OWN;
    if (construct == Construct.KAWAS_OWN) {
      return kawasMacro.read(in, ch, count, label);
    }

    PortSource source = new PortSource(reader);
    Position start = source.position(2);
    try {
      if (construct == Construct.CODE_LITERAL) {
        return reader.bindSharedObject(
            label, input.readUnbounded(() -> CodeLiteral.read(input, start)));
      }
      boolean opensSource = mayOpenSource && start.line() == 1;
      if (opensSource) {
        setCommandName(port);
      }
      RawDirective raw =
          construct == Construct.FRONTMATTER
              ? input.readUnbounded(() -> FrontmatterBlock.read(input, start))
              : input.readUnbounded(
                  () ->
                      LineDirective.read(
                          input, start, opensSource, reader.getReadCase() == 'D', source::warn));
      Directive directive = Installations.router().publish(raw);
      Redecoding.checkDecoded(port, directive);
      return deliver(reader, source, directive);
    } catch (Fault fault) {
      throw source.error(fault);
    }
  }

  private static @Nullable Object deliver(LispReader reader, PortSource source, Directive directive)
      throws IOException, Fault {
    Router router = Installations.router();
    if (reader instanceof CollectingReader collector && collector.take(directive)) {
      for (DirectiveValue value : router.recognise(directive, source)) {
        Router.encodingOf(value, directive).ifPresent(source::decodeAs);
      }
      return Values.empty;
    }
    boolean recognised;
    if (source.isProvisional()) {
      source.postpone(() -> recordAndRoute(router, source, directive));
      recognised = router.wouldRecognise(directive);
    } else {
      recognised = recordAndRoute(router, source, directive);
    }
    return source.isCompiled()
        ? source.directiveUses().after(directive, recognised, source)
        : Values.empty;
  }

  private static boolean recordAndRoute(Router router, PortSource source, Directive directive)
      throws Fault {
    SourceDirectives.record(directive, source);
    List<DirectiveValue> values = router.recognise(directive, source);
    for (DirectiveValue value : values) {
      if (router.hasStandardAction(value)) {
        Router.encodingOf(value, directive).ifPresent(source::decodeAs);
      }
    }
    router.deliver(directive, values, source);
    return !values.isEmpty();
  }

  /** Kawa does this for a first line that starts with {@code #!}. */
  private static void setCommandName(InPort port) {
    if (port.getName() != null && ApplicationMainSupport.commandName.get(null) == null) {
      ApplicationMainSupport.commandName.set(port.getName());
    }
  }
}
