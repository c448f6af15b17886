package hashbang.reader;

import gnu.expr.Declaration;
import gnu.expr.Expression;
import gnu.expr.QuoteExp;
import gnu.expr.ScopeExp;
import gnu.kawa.lispexpr.LispReader;
import gnu.lists.LList;
import gnu.lists.Pair;
import gnu.lists.PairWithPosition;
import gnu.mapping.Symbol;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import kawa.lang.Syntax;
import kawa.lang.SyntaxForms;
import kawa.lang.TemplateScope;
import kawa.lang.Translator;
import org.jspecify.annotations.Nullable;

/**
 * Applies the directive macros inside one top-level form, changing it in place.
 *
 * <p>Mostly a name means inside the form what it means at top level, and is applied or ignored at
 * once. Where the form may bind it, or after an import, the decision is left in the form as a
 * {@link Deferred}, for the moment when Kawa expands that part, in its true scope.
 */
final class FormRewriter {
  private static final Set<String> BINDERS =
      Set.of("import", "require", "include", "include-relative", "define-directive-syntax");
  private static final Set<String> TEMPLATES = Set.of("syntax-rules", "syntax", "quasisyntax");

  private final Map<Place, List<DirectiveUse>> byPlace;
  private final Set<Object> symbols = new HashSet<>();
  private final Set<Pair> visited = identitySet();

  FormRewriter(Map<Place, List<DirectiveUse>> byPlace) {
    this.byPlace = byPlace;
  }

  /**
   * Where an element starts or a list ends, as Kawa records it in the element's cell. Line mappings
   * can repeat a position, but each has its own name string.
   */
  record Place(int nameIdentity, int line, int column, boolean isEnd) {
    static Place of(LispReader reader, int ahead) {
      return start(
          PairWithPosition.make(
              null,
              null,
              reader.getName(),
              reader.getLineNumber() + 1,
              reader.getColumnNumber() + 1 + ahead));
    }

    static Place start(PairWithPosition cell) {
      return new Place(
          System.identityHashCode(cell.getFileName()),
          cell.getStartLine(),
          cell.getStartColumn(),
          false);
    }

    static Place end(PairWithPosition cell) {
      return new Place(0, cell.getEndLine(), cell.getEndColumn(), true);
    }

    Place asEnd() {
      return new Place(0, line, column, true);
    }
  }

  void rewriteTopLevel(Pair form, Place end, Translator translator) throws Fault {
    for (Pair cell : cellsOf(form)) {
      if (cell.getCar() instanceof Symbol symbol) {
        symbols.add(symbol);
      }
    }
    rewriteList(form, end.asEnd(), new Context(0, false, false), translator);
  }

  /**
   * @param quasiquotes how many quasiquotes enclose the list
   * @param inTemplate whether a macro's template does, which can hold nothing deferred
   * @param inLibrary whether the list is a clause of {@code define-library}
   */
  private record Context(int quasiquotes, boolean inTemplate, boolean inLibrary) {}

  private void rewriteList(Pair list, @Nullable Place end, Context outer, Translator translator)
      throws Fault {
    String head = headOf(list);
    if (head.equals("quote") && outer.quasiquotes() == 0) {
      return;
    }
    int quasiquotes =
        outer.quasiquotes()
            + (head.equals("quasiquote")
                ? 1
                : head.startsWith("unquote") && outer.quasiquotes() > 0 ? -1 : 0);
    Context context =
        new Context(
            quasiquotes,
            outer.inTemplate() || TEMPLATES.contains(head),
            head.equals("define-library") || (outer.inLibrary() && !head.equals("begin")));
    boolean isCode = quasiquotes == 0;
    boolean mayDefer = isCode && !context.inTemplate() && !context.inLibrary();
    boolean scopeUnknown = outer.inLibrary() && head.equals("begin");
    List<DirectiveUse> formless =
        isCode && end != null ? byPlace.getOrDefault(end, List.of()) : List.of();

    for (Object rest = list; rest instanceof Pair cell && visited.add(cell); rest = cell.getCdr()) {
      List<DirectiveUse> uses = isCode ? usesAt(cell) : List.of();
      boolean binds = cell.getCar() instanceof Pair element && BINDERS.contains(headOf(element));
      boolean checksEnd = scopeUnknown && cell.getCdr() == LList.Empty && !formless.isEmpty();
      if (mayDefer
          && (checksEnd
              || (scopeUnknown
                  ? !uses.isEmpty() || holdsUses(cell.getCar())
                  : mayBeShadowed(uses, translator)))) {
        new Deferred(uses, checksEnd ? formless : List.of(), cell).takePlace();
      } else {
        rewriteElement(cell, uses, context, translator);
      }
      scopeUnknown |= binds;
    }
    if (!(scopeUnknown && mayDefer)) {
      refuse(formless, translator);
    }
  }

  private void rewriteElement(
      Pair cell, List<DirectiveUse> uses, Context context, Translator translator) throws Fault {
    if (cell.getCar() instanceof Pair list) {
      rewriteList(
          list,
          cell instanceof PairWithPosition located ? Place.end(located) : null,
          context,
          translator);
    }
    Pair form = cell;
    for (int i = uses.size() - 1; i >= 0; i--) {
      if (!context.inLibrary() && DirectiveSyntax.isBound(uses.get(i).name(), translator)) {
        form = uses.get(i).at(uses.get(i).wrap(form), LList.Empty);
      }
    }
    cell.setCarBackdoor(form.getCar());
    if (form instanceof PairWithPosition use
        && cell instanceof PairWithPosition located
        && !uses.isEmpty()) {
      // Kawa reports an expression's errors at the cell that holds it.
      located.init(
          use.getCar(), cell.getCdr(), use.getFileName(), gnu.text.SourceMapper.simpleEncode(use));
    }
  }

  private static void refuse(List<DirectiveUse> formless, Translator translator) throws Fault {
    for (DirectiveUse use : formless) {
      if (DirectiveSyntax.isBound(use.name(), translator)) {
        throw new Fault(use.real(), use.missingForm());
      }
    }
  }

  private boolean mayBeShadowed(List<DirectiveUse> uses, Translator translator) {
    return uses.stream()
        .anyMatch(
            use -> symbols.contains(use.name()) && DirectiveSyntax.isBound(use.name(), translator));
  }

  private List<DirectiveUse> usesAt(Pair cell) {
    // The cells of 'x and of a:b start where the cell around them does, which comes first.
    List<DirectiveUse> uses =
        cell instanceof PairWithPosition located ? byPlace.remove(Place.start(located)) : null;
    return uses != null ? uses : List.of();
  }

  private boolean holdsUses(@Nullable Object form) {
    return cellsOf(form).stream()
        .anyMatch(
            cell ->
                cell instanceof PairWithPosition located
                    && (byPlace.containsKey(Place.start(located))
                        || byPlace.containsKey(Place.end(located))));
  }

  private static String headOf(Pair list) {
    return list.getCar() instanceof Symbol head ? head.getName() : "";
  }

  private static Set<Pair> cellsOf(@Nullable Object form) {
    Set<Pair> cells = identitySet();
    List<@Nullable Object> pending = new ArrayList<>();
    pending.add(form);
    while (!pending.isEmpty()) {
      if (pending.remove(pending.size() - 1) instanceof Pair cell && cells.add(cell)) {
        pending.add(cell.getCar());
        pending.add(cell.getCdr());
      }
    }
    return cells;
  }

  private static Set<Pair> identitySet() {
    return Collections.newSetFromMap(new IdentityHashMap<>());
  }

  /** A macro of one use, {@code (deferred form)}, which rewrites its form as it is expanded. */
  private final class Deferred extends Syntax {
    private final List<DirectiveUse> uses;
    private final List<DirectiveUse> formless;
    private final Pair cell;

    Deferred(List<DirectiveUse> uses, List<DirectiveUse> formless, Pair cell) {
      this.uses = uses;
      this.formless = formless;
      this.cell = cell;
    }

    /** The name is bound in a scope of its own, so that it needs no import and hides nothing. */
    void takePlace() {
      Symbol name = Symbol.valueOf("%directives");
      TemplateScope scope = new TemplateScope();
      Declaration binding = scope.addDeclaration(name);
      binding.setSyntax();
      binding.noteValue(new QuoteExp(this));
      Pair operand = Translator.makePair(cell, cell.getCar(), LList.Empty);
      cell.setCarBackdoor(Translator.makePair(cell, SyntaxForms.makeForm(name, scope), operand));
    }

    @Override
    public void scanForm(Pair form, ScopeExp definitions, Translator translator) {
      translator.scanBody(expand(form, translator), definitions, false);
    }

    @Override
    public Expression rewriteForm(Pair form, Translator translator) {
      return translator.rewrite_car(expand(form, translator), false);
    }

    private Pair expand(Pair form, Translator translator) {
      // A macro may have copied this use, so the operand is left as it is.
      Pair operand = (Pair) form.getCdr();
      Pair result = Translator.makePair(operand, operand.getCar(), LList.Empty);
      try {
        rewriteElement(result, uses, new Context(0, false, false), translator);
        refuse(formless, translator);
      } catch (Fault fault) {
        Diagnostic error = fault.diagnostic();
        translator
            .getMessages()
            .error(
                'e',
                error.source(),
                error.line(),
                error.column(),
                Diagnostic.printable(error.message()));
      }
      return result;
    }
  }
}
