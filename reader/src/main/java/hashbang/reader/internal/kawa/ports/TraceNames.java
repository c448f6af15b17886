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
import gnu.text.SourceMessages;
import java.io.File;
import java.util.Collections;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import kawa.lang.Syntax;
import kawa.lang.Translator;
import kawa.standard.SchemeCompilation;

/** Makes stack traces name a template, while the module keeps the name of its real file. */
public final class TraceNames {
  private static final AtomicBoolean TURNED_TABLE_OFF = new AtomicBoolean();

  /**
   * The original files that source maps have led to, without their folders. A source, its includes
   * and its libraries all have one list of messages.
   */
  private static final Map<SourceMessages, Set<String>> ORIGINALS =
      Collections.synchronizedMap(new WeakHashMap<>());

  private TraceNames() {}

  public static void restoreKawasSetting() {
    if (TURNED_TABLE_OFF.getAndSet(false)) {
      Compilation.emitSourceDebugExtAttr = true;
    }
  }

  /** Notes the files that a source map has led to, for {@link #nameAfterOriginal}. */
  public static void prefer(Set<String> originals, Translator compilation) {
    for (String original : originals) {
      boolean isNew =
          ORIGINALS
              .computeIfAbsent(compilation.getMessages(), run -> new HashSet<>())
              .add(new File(original).getName());
      if (isNew && compilation.getClass() == SchemeCompilation.class) {
        pointAt(original, compilation); // Kawa's own compilation tells nobody of its classes.
      }
    }
    if (!originals.isEmpty()) {
      keepLinesAndModuleName(compilation);
    }
  }

  /** Has a new class keep the name of the first original file whose code is compiled into it. */
  public static void nameAfterOriginal(ClassType type, Compilation compilation) {
    Set<String> originals = ORIGINALS.get(compilation.getMessages());
    if (originals != null
        && Attribute.get(type, "SourceFile") instanceof SourceFileAttr kawas
        && kawas.getClass() == SourceFileAttr.class) {
      kawas.setSkipped();
      new FirstOriginal(kawas.getSourceFile(), originals).addToFrontOf(type);
    }
  }

  /** Keeps the module of a library in mapped code from taking the name of an original file. */
  public static void keepModuleName(Compilation library) {
    if (ORIGINALS.containsKey(library.getMessages())) {
      keepLinesAndModuleName(library);
    }
  }

  static void pointAt(String template, Translator compilation) {
    keepLinesAndModuleName(compilation);
    if (!Compilations.isFormByForm(compilation)) {
      compilation.pushForm(new Pair(new QuoteExp(new NameTheClass(template)), LList.Empty));
    }
  }

  private static void keepLinesAndModuleName(Compilation compilation) {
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

  private static final class FirstOriginal extends SourceFileAttr {
    private final Set<String> originals;

    FirstOriginal(String name, Set<String> originals) {
      super(name);
      this.originals = originals;
    }

    @Override
    public void setSourceFile(String name) {
      if (!originals.contains(getSourceFile())) {
        super.setSourceFile(name);
      }
    }
  }
}
