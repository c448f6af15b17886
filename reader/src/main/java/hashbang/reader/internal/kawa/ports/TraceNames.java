package hashbang.reader.internal.kawa.ports;

import gnu.bytecode.Attribute;
import gnu.bytecode.ClassType;
import gnu.bytecode.SourceFileAttr;
import gnu.expr.Compilation;
import gnu.expr.Expression;
import gnu.expr.ModuleExp;
import gnu.expr.QuoteExp;
import gnu.lists.LList;
import gnu.lists.Pair;
import java.io.File;
import java.util.concurrent.atomic.AtomicBoolean;
import kawa.lang.Syntax;
import kawa.lang.Translator;

/** Makes stack traces name a template, while the module keeps the name of its real file. */
public final class TraceNames {
  private static final AtomicBoolean TURNED_TABLE_OFF = new AtomicBoolean();

  private TraceNames() {}

  public static void restoreKawasSetting() {
    if (TURNED_TABLE_OFF.getAndSet(false)) {
      Compilation.emitSourceDebugExtAttr = true;
    }
  }

  static void pointAt(String template, Translator compilation) {
    if (Compilation.emitSourceDebugExtAttr) {
      // With this table, Kawa numbers the lines of a class's second file from 10000.
      Compilation.emitSourceDebugExtAttr = false;
      TURNED_TABLE_OFF.set(true);
    }
    ModuleExp module = compilation.getModule();
    if (module.getLineNumber() < 0) {
      // Or Kawa would take the module's file, and so its class name, from the first form.
      module.setLine(1);
    }
    if (!Compilations.isFormByForm(compilation)) {
      compilation.pushForm(new Pair(new QuoteExp(new NameTheClass(template)), LList.Empty));
    }
  }

  /** A form that is expanded once the whole file is read, when the module's class is known. */
  private static final class NameTheClass extends Syntax {
    private final String template;

    NameTheClass(String template) {
      this.template = template;
    }

    @Override
    public Expression rewriteForm(Pair form, Translator translator) {
      ClassType type = translator.getModule().classFor(translator);
      if (!(Attribute.get(type, "SourceFile") instanceof FixedSourceFile)) {
        new FixedSourceFile(new File(template).getName()).addToFrontOf(type);
      }
      return QuoteExp.voidExp;
    }
  }

  /** Kawa sets the name again with every line that it compiles. */
  private static final class FixedSourceFile extends SourceFileAttr {
    FixedSourceFile(String name) {
      super(name);
    }

    @Override
    public void setSourceFile(String ignored) {}
  }
}
