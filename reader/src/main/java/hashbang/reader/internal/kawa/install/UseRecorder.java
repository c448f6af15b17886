package hashbang.reader.internal.kawa.install;

import gnu.kawa.lispexpr.LispReader;
import gnu.kawa.lispexpr.ReadTable;
import gnu.mapping.Values;
import hashbang.reader.Directive;
import hashbang.reader.internal.kawa.ports.CurrentRead;
import hashbang.reader.internal.kawa.ports.LineMapping;
import hashbang.reader.internal.kawa.ports.PortCharacters;
import hashbang.reader.internal.kawa.ports.ReadErrors;
import hashbang.reader.internal.macros.CellPosition;
import hashbang.reader.internal.macros.DirectiveBindings;
import hashbang.reader.internal.macros.DirectiveUse;
import hashbang.reader.internal.macros.EarlyUses;
import hashbang.reader.internal.macros.PendingUses;
import hashbang.reader.internal.macros.UseExpander;
import hashbang.reader.internal.routing.Router;
import hashbang.reader.internal.text.Characters;
import hashbang.reader.internal.text.Fault;
import hashbang.reader.internal.text.Position;
import java.io.IOException;
import java.util.List;
import kawa.lang.Translator;
import org.jspecify.annotations.Nullable;

/** Records, while source is read, which form each directive stands before, for directive macros. */
final class UseRecorder {
  private final CurrentRead read;
  private final CellPosition start;

  /** The port must be just after a {@code #!}. */
  UseRecorder(CurrentRead read) {
    this.read = read;
    this.start = place(-2);
  }

  static PendingUses pendingOf(CurrentRead read) {
    return read.compilation() instanceof DirectiveCompilation ours
        ? ours.pending()
        : read.state(PendingUses.class, PendingUses::new);
  }

  /** Whether the directive starts with the name of a directive macro that is defined by now. */
  static boolean isUse(Directive directive, CurrentRead read) {
    return DirectiveUse.of(directive, Position.of(directive))
        .filter(use -> DirectiveBindings.isBound(use.name(), read.compilation()))
        .isPresent();
  }

  /** Reports the uses that a compilation has left unapplied. */
  static void finish(PendingUses pending, Translator translator) {
    // Tab completion compiles what has been typed so far.
    if (translator.lexer != null && translator.lexer.isTentative()) {
      return;
    }
    Router router = Installations.router();
    try {
      List<DirectiveUse> unbound =
          pending.isEmpty() ? List.of() : new UseExpander(pending, translator).finish(router::warn);
      if (translator.lexer instanceof LispReader reader) {
        new CurrentRead(reader, router)
            .state(EarlyUses.class, EarlyUses::new)
            .update(unbound, translator, router::warn);
      }
    } catch (Fault fault) {
      ReadErrors.report(fault, translator);
    }
  }

  /**
   * Skips to the next token after a {@code #!} construct that reads as whitespace, and records the
   * directives that stand before that token: those just before this construct, and {@code
   * directive} unless it is null.
   *
   * @return what the reader macro should return
   */
  @Nullable Object recordUses(@Nullable Directive directive) throws IOException {
    if (!read.isCompiled()) {
      return Values.empty;
    }
    PendingUses pending = pendingOf(read);
    List<DirectiveUse> uses = pending.take(start);
    if (directive != null) {
      Position shown = LineMapping.original(read.mapping().toMapped(Position.of(directive)));
      DirectiveUse.of(directive, shown).ifPresent(uses::add);
      if (read.reader().getName() == null && uses.stream().anyMatch(this::isBound)) {
        read.reader()
            .getPort()
            .setName(directive.source()); // Kawa records no positions in a nameless port.
      }
    }
    if (uses.isEmpty()) {
      return Values.empty;
    }
    Object comment = skipWhitespaceAndComments();
    int next = read.reader().peek();
    if (next == ')' || next == ']') {
      CellPosition closer = place(1);
      pending.note(CellPosition.end(closer.line(), closer.column()), uses);
    } else if (next != Characters.END) {
      pending.note(place(0), uses);
    } else {
      // This is thrown as a read error so that the line editor asks for another line.
      for (DirectiveUse use : uses) {
        if (isBound(use)) {
          throw read.error(use.missingForm());
        }
      }
    }
    return comment;
  }

  /**
   * Returns the value that Kawa read for the last comment. That is the eof object if the comment
   * ends the file.
   */
  private @Nullable Object skipWhitespaceAndComments() throws IOException {
    LispReader reader = read.reader();
    PortCharacters ahead = new PortCharacters(reader.getPort());
    ReadTable table = ReadTable.getCurrent();
    Object value = Values.empty;
    for (int c = reader.peek(); c != Characters.END && value == Values.empty; c = reader.peek()) {
      if (table.lookup(c).getKind() == ReadTable.WHITESPACE) {
        reader.skip();
      } else if (c == ';' || ahead.startsWith("#|") || ahead.startsWith("#;")) {
        value = reader.readValues(reader.read(), table, -1);
      } else {
        break;
      }
    }
    return value;
  }

  @SuppressWarnings("ReferenceEquality") // It tests whether getName always returns one object.
  private CellPosition place(int ahead) {
    LispReader reader = read.reader();
    String name = reader.getName();
    return CellPosition.start(
        name,
        reader.getLineNumber() + 1,
        reader.getColumnNumber() + 1 + ahead,
        name == reader.getName());
  }

  private boolean isBound(DirectiveUse use) {
    return DirectiveBindings.isBound(use.name(), read.compilation());
  }
}
