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

/**
 * Makes stack traces name the original file of generated code, while the module keeps the name of
 * its real file.
 */
public final class TraceNames {
  private static final AtomicBoolean DISABLED_DEBUG_EXTENSION = new AtomicBoolean();

  /**
   * The original files that source maps have led to, without their folders. The key is the message
   * list, which a source shares with its includes and its libraries.
   */
  private static final Map<SourceMessages, Set<String>> ORIGINALS =
      Collections.synchronizedMap(new WeakHashMap<>());

  private TraceNames() {}

  public static void restoreKawasSetting() {
    if (DISABLED_DEBUG_EXTENSION.getAndSet(false)) {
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
        pointAt(original, compilation); // Kawa's own compilation has no hook for new classes.
      }
    }
    if (!originals.isEmpty()) {
      keepLinesAndModuleName(compilation);
    }
  }

  /**
   * Sets a new class's source file to the name of the first original file whose code is compiled
   * into it.
   */
  public static void nameAfterOriginal(ClassType type, Compilation compilation) {
    Set<String> originals = ORIGINALS.get(compilation.getMessages());
    if (originals != null
        && Attribute.get(type, "SourceFile") instanceof SourceFileAttr attribute
        && attribute.getClass() == SourceFileAttr.class) {
      attribute.setSkipped();
      new FirstOriginal(attribute.getSourceFile(), originals).addToFrontOf(type);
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
      compilation.pushForm(new Pair(new QuoteExp(new SetSourceFile(template)), LList.Empty));
    }
  }

  private static void keepLinesAndModuleName(Compilation compilation) {
    if (Compilation.emitSourceDebugExtAttr) {
      // When it writes a SourceDebugExtension table, Kawa numbers the lines of a class's second
      // file from 10000.
      Compilation.emitSourceDebugExtAttr = false;
      DISABLED_DEBUG_EXTENSION.set(true);
    }
    ModuleExp module = compilation.getModule();
    if (module.getLineNumber() < 0) {
      // Otherwise Kawa would take the module's file, and so its class name, from the first form.
      module.setLine(1);
    }
  }

  /**
   * Sets the source file of the module's class. It is a syntax form because Kawa expands it after
   * the whole file has been read, when the class is known.
   */
  private static final class SetSourceFile extends Syntax {
    private final String template;

    SetSourceFile(String template) {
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

  /**
   * A source file attribute that ignores changes. Kawa sets the name again for every line that it
   * compiles.
   */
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
