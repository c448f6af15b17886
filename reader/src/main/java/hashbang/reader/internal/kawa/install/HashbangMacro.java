package hashbang.reader.internal.kawa.install;

import gnu.expr.ApplicationMainSupport;
import gnu.kawa.io.InPort;
import gnu.kawa.lispexpr.LispReader;
import gnu.kawa.lispexpr.ReadTable;
import gnu.kawa.lispexpr.ReadTableEntry;
import gnu.kawa.lispexpr.ReaderDispatch;
import gnu.lists.PairWithPosition;
import gnu.mapping.Values;
import gnu.text.Lexer;
import hashbang.reader.Directive;
import hashbang.reader.DirectiveValue;
import hashbang.reader.internal.encoding.BadByte;
import hashbang.reader.internal.kawa.fields.KawaInternals;
import hashbang.reader.internal.kawa.ports.CurrentRead;
import hashbang.reader.internal.kawa.ports.DataPorts;
import hashbang.reader.internal.kawa.ports.DirectiveLog;
import hashbang.reader.internal.kawa.ports.PortCharacters;
import hashbang.reader.internal.routing.Router;
import hashbang.reader.internal.syntax.CodeLiteral;
import hashbang.reader.internal.syntax.Construct;
import hashbang.reader.internal.syntax.FrontmatterBlock;
import hashbang.reader.internal.syntax.LineDirective;
import hashbang.reader.internal.text.Fault;
import hashbang.reader.internal.text.Position;
import java.io.IOException;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The reader macro for {@code #!}. */
final class HashbangMacro extends ReadTableEntry {
  private final ReadTableEntry previous;
  private final Patch patch;

  HashbangMacro(ReadTableEntry previous, Patch patch) {
    this.previous = previous;
    this.patch = patch;
  }

  static boolean isIn(ReadTable table) {
    return table.lookup('#') instanceof ReaderDispatch hash
        && hash.lookup('!') instanceof HashbangMacro;
  }

  @Override
  public @Nullable Object read(Lexer in, int ch, int count, int label) throws IOException {
    if (count >= 0 || !patch.isInForce()) {
      return previous.read(in, ch, count, label);
    }
    CurrentRead read = new CurrentRead((LispReader) in, Installations.router());
    try {
      return readConstruct(read, label);
    } catch (Fault fault) {
      throw read.error(read.mapping().toMapped(fault));
    } catch (BadByte bad) {
      throw read.error(bad);
    }
  }

  private @Nullable Object readConstruct(CurrentRead read, int label) throws IOException, Fault {
    LispReader reader = read.reader();
    PortCharacters input = new PortCharacters(reader.getPort());
    Position start = read.position(2);
    UseRecorder macros = new UseRecorder(read);
    Construct construct = Construct.at(input, start.opensSource());
    if (construct == Construct.NAME) {
      Object value = HashbangNameReader.read(read, start, label, previous);
      return value == Values.empty ? macros.recordUses(null) : value; // As for #!fold-case.
    } else if (construct == Construct.CODE_LITERAL) {
      return reader.bindSharedObject(
          label, input.readUnbounded(() -> CodeLiteral.read(input, start)));
    }

    releaseLabel(read, start);
    Directive directive = readDirective(construct, input, start, read);
    if (reader instanceof CollectingReader collector && collector.take(directive)) {
      List<DirectiveValue> values = read.router().handlers().recognise(directive, read);
      obeyEncoding(directive, values, value -> true, read);
      return Values.empty;
    }
    boolean claimed;
    if (read.isProvisional()) {
      read.postpone(() -> deliver(directive, read));
      claimed = read.router().handlers().wouldClaim(directive);
    } else {
      claimed = deliver(directive, read);
    }
    return macros.recordUses(
        claimed ? null : directive); // A handler takes precedence over a macro.
  }

  private static Directive readDirective(
      Construct construct, PortCharacters input, Position start, CurrentRead read)
      throws IOException, Fault {
    Router router = read.router();
    InPort port = read.reader().getPort();
    if (start.opensSource()) {
      setCommandName(port);
    }
    boolean collects = read.reader() instanceof CollectingReader;
    DataPorts.obeyDirectives(port, router, value -> collects || router.hasStandardAction(value));
    Directive directive =
        router.publish(
            input.readUnbounded(
                () ->
                    construct == Construct.FRONTMATTER
                        ? FrontmatterBlock.read(input, start)
                        : LineDirective.read(
                            input, start, start.opensSource(), read.foldsCase(), read::warn)));
    DataPorts.checkDecoded(port, directive);
    return directive;
  }

  /** Returns whether a handler claimed the directive. */
  private static boolean deliver(Directive directive, CurrentRead read) throws IOException, Fault {
    Router router = read.router();
    DirectiveLog.record(directive, read);
    List<DirectiveValue> values = router.handlers().recognise(directive, read);
    obeyEncoding(directive, values, router::hasStandardAction, read);
    if (values.isEmpty() && read.isCompiled()) {
      Optional<String> nearMiss = router.handlers().nearMiss(directive);
      if (nearMiss.isPresent() && !UseRecorder.isUse(directive, read)) {
        read.warn(directive, 0, nearMiss.get());
      }
    }
    boolean claimed = Router.isClaimed(directive, values);
    boolean macroWins =
        !claimed && !values.isEmpty() && read.isCompiled() && UseRecorder.isUse(directive, read);
    router.deliver(directive, macroWins ? List.of() : values, read);
    return claimed;
  }

  private static void obeyEncoding(
      Directive directive,
      List<DirectiveValue> values,
      Predicate<DirectiveValue> counts,
      CurrentRead read)
      throws IOException, Fault {
    for (DirectiveValue value : values) {
      Optional<Charset> named =
          counts.test(value) ? Router.encodingOf(value, directive) : Optional.empty();
      if (named.isPresent()) {
        read.declared(named.get());
      }
    }
  }

  /**
   * Unbinds a datum label whose list starts with a directive, as in {@code #0=(#! note}. Kawa has
   * bound the label to the pair that it made for the directive, and would report a duplicate label
   * when it makes the pair for the real first element.
   */
  private static void releaseLabel(CurrentRead read, Position start) {
    Map<Integer, Object> labels =
        read.isCompiled() && read.reader().getPort().readState == '('
            ? KawaInternals.labelsOf(read.reader()).get()
            : null;
    if (labels == null) {
      return;
    }
    Position here = read.mapping().toMapped(start);
    for (Integer label : List.copyOf(labels.keySet())) {
      if (labels.get(label) instanceof PairWithPosition pair
          && pair.getCar() == null
          && pair.getLineNumber() == here.line()
          && pair.getColumnNumber() == here.column()) {
        labels.remove(label);
      }
    }
  }

  /**
   * Sets the command's name to the script's, as Kawa does when the first line starts with {@code
   * #!}.
   */
  private static void setCommandName(InPort port) {
    if (port.getName() != null && ApplicationMainSupport.commandName.get(null) == null) {
      ApplicationMainSupport.commandName.set(port.getName());
    }
  }
}
