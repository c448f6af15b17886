package hashbang.reader;

import gnu.kawa.lispexpr.LispReader;
import gnu.kawa.lispexpr.ReadTable;
import gnu.lists.Pair;
import gnu.lists.Sequence;
import gnu.mapping.Symbol;
import gnu.mapping.Values;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import kawa.lang.Translator;
import org.jspecify.annotations.Nullable;

/**
 * Finds the form after each directive that may be a directive macro, while source is compiled.
 *
 * <p>At top level the earlier forms have been expanded, so the name's meaning is known at once.
 * Inside a form it may not be, and any other directive must stay whitespace. So there only the
 * place of the next token is noted, for {@link FormRewriter} to use when the form is complete.
 */
final class DirectiveUses {
  private List<DirectiveUse> waiting = new ArrayList<>();
  private Map<FormRewriter.Place, List<DirectiveUse>> byPlace = Map.of();
  private boolean inForm;
  private int stacked;

  /** Notes the start of a form, and says whether it is a top-level one. */
  boolean enterForm() {
    boolean outermost = !inForm;
    inForm = true;
    return outermost;
  }

  void leaveForm() {
    inForm = false;
    waiting.clear();
    byPlace = Map.of();
  }

  /** What the reader macro returns for {@code directive}: nothing, or a macro's use. */
  @Nullable Object after(Directive directive, boolean recognised, PortSource source)
      throws IOException, Fault {
    DirectiveUse use = recognised ? null : asUse(directive, source); // A handler wins a clash.
    char enclosing = source.reader().getPort().readState;
    if (inForm && (enclosing == '(' || enclosing == '[')) {
      if (use != null) {
        waiting.add(use);
      }
      noteNextToken(source.reader());
    } else if (!inForm
        && use != null
        && DirectiveSyntax.isBound(use.name(), source.compilation())) {
      return wrapNextForm(use, source.reader());
    }
    return Values.empty;
  }

  @Nullable Object applyTo(@Nullable Object form, PortSource source) throws Fault {
    if (!byPlace.isEmpty() && form instanceof Pair list) {
      LispReader reader = source.reader();
      new FormRewriter(byPlace)
          .rewriteTopLevel(list, FormRewriter.Place.of(reader, 0), source.compilation());
    }
    return form;
  }

  private static @Nullable DirectiveUse asUse(Directive directive, PortSource source) {
    if (!(directive.datums().orElse(null) instanceof Pair datums
        && datums.getCar() instanceof Symbol name)) {
      return null;
    }
    return new DirectiveUse(
        name,
        datums.getCdr(),
        Position.of(directive),
        source.mapping().toMapped(Position.of(directive)));
  }

  private Object wrapNextForm(DirectiveUse use, LispReader reader) throws IOException, Fault {
    if (stacked == Limits.NESTING) {
      throw new Fault(use.real(), "directive macros are stacked deeper than the limit of 200");
    }
    stacked++;
    try {
      skipWhitespaceAndComments(reader);
      Object next = reader.peek() == ')' ? Sequence.eofValue : reader.readCommand();
      if (!(next instanceof Pair command)
          || Translator.safeCar(command.getCdr()) == Sequence.eofValue) {
        throw new Fault(use.real(), use.missingForm());
      }
      return use.wrap((Pair) command.getCdr());
    } finally {
      stacked--;
    }
  }

  private void noteNextToken(LispReader reader) throws IOException {
    if (waiting.isEmpty()) {
      return;
    }
    // Directives inside a #; comment are none of these forms' business.
    List<DirectiveUse> uses = waiting;
    waiting = new ArrayList<>();
    if (skipWhitespaceAndComments(reader)) {
      waiting = uses;
      return;
    }
    if (byPlace.isEmpty()) {
      byPlace = new HashMap<>();
    }
    // With no form to follow, the place is the list's end, just past its closer.
    boolean closes = reader.peek() == ')' || reader.peek() == ']';
    byPlace.put(
        closes ? FormRewriter.Place.of(reader, 1).asEnd() : FormRewriter.Place.of(reader, 0), uses);
  }

  /** Skips to the next token, and says whether that is another directive. */
  private static boolean skipWhitespaceAndComments(LispReader reader) throws IOException {
    ReadTable table = ReadTable.getCurrent();
    while (true) {
      int c = reader.read();
      if (c == ';' || (c == '#' && (reader.peek() == '|' || reader.peek() == ';'))) {
        reader.readValues(c, table, -1);
      } else if (c == Input.END || table.lookup(c).getKind() != ReadTable.WHITESPACE) {
        boolean directive = false;
        if (c == '#' && reader.checkNext('!')) {
          Construct next = Construct.at(new PortInput(reader.getPort()), false);
          directive = next == Construct.LINE_DIRECTIVE || next == Construct.FRONTMATTER;
          reader.unread('!');
        }
        reader.unread(c);
        return directive;
      }
    }
  }
}
