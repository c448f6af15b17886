package hashbang.reader.internal.macros;

import gnu.expr.Declaration;
import gnu.lists.FVector;
import gnu.lists.LList;
import gnu.lists.Pair;
import gnu.mapping.Symbol;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiConsumer;
import kawa.lang.Syntax;
import kawa.lang.SyntaxForm;
import kawa.lang.Translator;
import org.jspecify.annotations.Nullable;

/**
 * Finds the names that are bound in a macro's template: its pattern variables, and the variables
 * that the template itself declares. Everywhere else Kawa's own scopes give the answer, but Kawa
 * stores a template as data and makes no scopes for the forms in it.
 */
final class TemplateScopes {
  private static final Set<String> TEMPLATES = Set.of("syntax-rules", "syntax", "quasisyntax");
  private static final Set<String> ESCAPES = Set.of("unsyntax", "unsyntax-splicing");

  private final Translator translator;

  /** A list that is yet to be visited, and the names that are bound around it. */
  private record Visit(
      Pair list, Set<Symbol> patternVariables, Set<Symbol> locals, boolean inTemplate) {}

  TemplateScopes(Translator translator) {
    this.translator = translator;
  }

  /** Whether Kawa stores the contents of {@code form} as a template, and doesn't expand them. */
  boolean isTemplate(Pair form) {
    return TEMPLATES.contains(keywordOf(form));
  }

  /** Calls {@code action} with each pair in {@code form}, and the names bound at its element. */
  void forEachCell(Pair form, BiConsumer<Pair, Set<Symbol>> action) {
    Set<Object> seen = Cells.identitySet();
    Deque<Visit> waiting = new ArrayDeque<>();
    waiting.push(new Visit(form, Set.of(), Set.of(), false));
    while (!waiting.isEmpty()) {
      Visit visit = waiting.pop();
      List<Pair> cells = Cells.ofElements(visit.list());
      String keyword = keywordOf(visit.list());
      boolean inTemplate =
          TEMPLATES.contains(keyword) || (visit.inTemplate() && !ESCAPES.contains(keyword));
      Set<Symbol> inBody = inTemplate ? withDefinitions(visit.locals(), cells) : Set.of();
      for (int i = 0; i < cells.size(); i++) {
        Set<Symbol> variables = union(visit.patternVariables(), matched(keyword, cells, i));
        Set<Symbol> locals = inTemplate ? union(inBody, declared(keyword, cells, i)) : inBody;
        action.accept(cells.get(i), union(variables, locals));
        Object element = cells.get(i).getCar();
        if ((element instanceof FVector<?> vector ? LList.makeList(vector) : element)
                instanceof Pair list
            && !(element instanceof SyntaxForm)
            && seen.add(element)) {
          waiting.push(new Visit(list, variables, locals, inTemplate));
        }
      }
    }
  }

  /** The pattern variables that a form binds for its element number {@code i}. */
  private static Set<Symbol> matched(String keyword, List<Pair> form, int i) {
    if (i < 2) {
      return Set.of();
    }
    Object pattern = Translator.safeCar(form.get(i).getCar());
    return switch (keyword) {
      // A custom ellipsis may come before the literals. A rule's first name is not matched.
      case "syntax-rules" ->
          variablesOf(
              Translator.safeCdr(pattern),
              form.get(form.get(1).getCar() instanceof Symbol ? 2 : 1));
      case "syntax-case", "define-syntax-case" -> variablesOf(pattern, form.get(2));
      case "with-syntax" -> boundBy(form.get(1).getCar());
      default -> Set.of();
    };
  }

  private static Set<Symbol> variablesOf(@Nullable Object pattern, Pair literalsCell) {
    Set<Symbol> variables = Cells.symbolsIn(pattern);
    variables.removeAll(Cells.symbolsIn(literalsCell.getCar()));
    return variables;
  }

  /** The ordinary variables that a form binds for its element number {@code i}. */
  private static Set<Symbol> declared(String keyword, List<Pair> form, int i) {
    if (i < (keyword.startsWith("letrec") ? 1 : 2)) {
      return Set.of();
    }
    Object bindings = form.get(1).getCar();
    return switch (keyword) {
      case "let" ->
          bindings instanceof Symbol loop
              ? i == 2 ? Set.of() : union(Set.of(loop), boundBy(form.get(2).getCar()))
              : boundBy(bindings);
      case "lambda", "define", "do", "let*", "letrec", "letrec*" -> boundBy(bindings);
      case "let-values", "let*-values", "let-syntax", "letrec-syntax" -> boundBy(bindings);
      default -> Set.of();
    };
  }

  /** The names that a list of bindings or of parameters binds. */
  private static Set<Symbol> boundBy(@Nullable Object bindings) {
    Set<Symbol> names = new HashSet<>();
    Object rest = bindings;
    for (Pair cell : Cells.ofElements(bindings)) {
      Object binding = cell.getCar();
      names.addAll(Cells.symbolsIn(binding instanceof Pair list ? list.getCar() : binding));
      rest = cell.getCdr();
    }
    return rest instanceof Symbol last ? union(names, Set.of(last)) : names;
  }

  /** The names that are bound in a body: the {@code outer} ones, and those that it defines. */
  private Set<Symbol> withDefinitions(Set<Symbol> outer, List<Pair> body) {
    Set<Symbol> names = new HashSet<>(outer);
    for (Pair cell : body) {
      Object target = Translator.safeCar(Translator.safeCdr(cell.getCar()));
      if ((target instanceof Pair header ? header.getCar() : target) instanceof Symbol name) {
        switch (keywordOf(cell.getCar())) {
          case "define", "define-syntax" -> names.add(name);
          case "define-directive-syntax" -> names.remove(name);
          default -> {}
        }
      }
    }
    return names;
  }

  /** The name at the head of a list, as it was before any import renamed it, or else "". */
  private String keywordOf(@Nullable Object form) {
    Object head = Translator.safeCar(form);
    if (!((head instanceof SyntaxForm syntax ? syntax.getDatum() : head) instanceof Symbol name)) {
      return "";
    }
    Declaration binding = Declaration.followAliases(translator.lexical.lookup(name, true));
    return binding != null
            && binding.getFlag(Declaration.IS_SYNTAX)
            && binding.getConstantValue() instanceof Syntax original
        ? original.getName()
        : name.getName();
  }

  private static Set<Symbol> union(Set<Symbol> some, Set<Symbol> others) {
    if (others.isEmpty()) {
      return some;
    }
    Set<Symbol> all = new HashSet<>(some);
    all.addAll(others);
    return all;
  }
}
