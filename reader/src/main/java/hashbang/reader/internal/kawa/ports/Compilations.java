package hashbang.reader.internal.kawa.ports;

import gnu.expr.Compilation;
import gnu.expr.Language;
import gnu.expr.NameLookup;
import gnu.kawa.lispexpr.LispReader;
import kawa.lang.Translator;
import org.jspecify.annotations.Nullable;

/** What Kawa is compiling, and how. */
final class Compilations {
  private Compilations() {}

  /** The compilation that {@code reader} feeds, or null if it reads data. */
  static @Nullable Translator fedBy(LispReader reader) {
    return Compilation.getCurrent() instanceof Translator translator && translator.lexer == reader
        ? translator
        : null;
  }

  /** Whether each form is run before the next is read, as by {@code load} and the REPL. */
  @SuppressWarnings("ReferenceEquality") // Such forms share one table of names.
  static boolean isFormByForm(Compilation compilation) {
    Language language = compilation.getLanguage();
    return compilation.isInteractive()
        && compilation.lexical == NameLookup.getInstance(language.getEnvironment(), language);
  }
}
