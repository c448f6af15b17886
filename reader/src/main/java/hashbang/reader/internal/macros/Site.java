package hashbang.reader.internal.macros;

import gnu.expr.ScopeExp;
import java.util.List;
import java.util.stream.Stream;
import kawa.lang.Translator;
import org.jspecify.annotations.Nullable;

/** The possible uses of directive macros that stand beside one form, and have not been applied. */
final class Site {
  /** Those before the form, outermost first. */
  List<DirectiveUse> before = List.of();

  /** Those after it at the end of its list, which no form follows. */
  List<DirectiveUse> formless = List.of();

  /** Whether Kawa has come to expand this very form. */
  boolean reached;

  /** The innermost scope around the form that is known, if the form is known to be code. */
  @Nullable ScopeExp scope;

  /** The compilation of that scope. */
  @Nullable Translator translator;

  Stream<DirectiveUse> uses() {
    return Stream.concat(before.stream(), formless.stream());
  }

  void seenBy(Translator current) {
    translator = current;
    scope = current.currentScope();
  }
}
