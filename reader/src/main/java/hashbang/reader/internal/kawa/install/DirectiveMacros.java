package hashbang.reader.internal.kawa.install;

import gnu.kawa.lispexpr.LispReader;
import gnu.kawa.lispexpr.ReadTable;
import gnu.mapping.Values;
import hashbang.reader.Directive;
import hashbang.reader.internal.kawa.ports.CurrentRead;
import hashbang.reader.internal.kawa.ports.LineMapping;
import hashbang.reader.internal.kawa.ports.PortCharacters;
import hashbang.reader.internal.kawa.ports.ReadErrors;
import hashbang.reader.internal.macros.DirectiveSyntax;
import hashbang.reader.internal.macros.DirectiveUse;
import hashbang.reader.internal.macros.EarlyUses;
import hashbang.reader.internal.macros.PendingUses;
import hashbang.reader.internal.macros.Place;
import hashbang.reader.internal.macros.UseExpander;
import hashbang.reader.internal.routing.Router;
import hashbang.reader.internal.text.Characters;
import hashbang.reader.internal.text.Fault;
import hashbang.reader.internal.text.Position;
import java.io.IOException;
import java.util.List;
import kawa.lang.Translator;
import org.jspecify.annotations.Nullable;

/** The reader's part in directive macros: noting which form each directive stands before. */
final class DirectiveMacros {
  private final CurrentRead read;
  private final Place start;

  /** Starts just after a {@code #!}. */
  DirectiveMacros(CurrentRead read) {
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
        .filter(use -> DirectiveSyntax.isBound(use.name(), read.compilation()))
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
   * After a {@code #!} that was no form: moves to the next token, and notes its place for the
   * directives that led up to this one, and for this one too unless it is null.
   *
   * @return what the reader macro should return
   */
  @Nullable Object passOn(@Nullable Directive directive) throws IOException {
    if (!read.isCompiled()) {
      return Values.empty;
    }
    PendingUses pending = pendingOf(read);
    List<DirectiveUse> uses = pending.take(start);
    if (directive != null) {
      Position shown = LineMapping.original(read.mapping().toMapped(Position.of(directive)));
      DirectiveUse.of(directive, shown).ifPresent(uses::add);
      if (read.reader().getName() == null && uses.stream().anyMatch(this::isBound)) {
        read.reader().getPort().setName(directive.source()); // Or Kawa would record no places.
      }
    }
    if (uses.isEmpty()) {
      return Values.empty;
    }
    Object comment = skipWhitespaceAndComments();
    int next = read.reader().peek();
    if (next == ')' || next == ']') {
      Place closer = place(1);
      pending.note(Place.end(closer.line(), closer.column()), uses);
    } else if (next != Characters.END) {
      pending.note(place(0), uses);
    } else {
      // As a read error, this makes the line editor ask for more.
      for (DirectiveUse use : uses) {
        if (isBound(use)) {
          throw read.error(use.missingForm());
        }
      }
    }
    return comment;
  }

  /** Returns what the last comment read as, which at the very end is Kawa's end-of-file object. */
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

  @SuppressWarnings("ReferenceEquality") // It asks whether the port has one string for its name.
  private Place place(int ahead) {
    LispReader reader = read.reader();
    String name = reader.getName();
    return Place.start(
        name,
        reader.getLineNumber() + 1,
        reader.getColumnNumber() + 1 + ahead,
        name == reader.getName());
  }

  private boolean isBound(DirectiveUse use) {
    return DirectiveSyntax.isBound(use.name(), read.compilation());
  }
}
