package hashbang.reader;

import static java.util.Objects.requireNonNull;

import gnu.expr.Compilation;
import gnu.expr.Declaration;
import gnu.expr.Language;
import gnu.kawa.io.InPort;
import gnu.kawa.lispexpr.LispLanguage;
import gnu.kawa.lispexpr.ReadTable;
import gnu.text.Lexer;
import java.io.Reader;
import java.lang.reflect.AccessibleObject;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import kawa.lang.Syntax;
import kawa.lang.Translator;
import org.jspecify.annotations.Nullable;

/** All that Hashbang reaches by reflection, because Kawa 3.1.1 has no public way to it. */
final class KawaInternals {
  private KawaInternals() {}

  /** {@code ReadTable.getCurrent()} would pin the first language's table to this thread. */
  static ReadTable readTableOf(LispLanguage language) {
    Field table = field(LispLanguage.class, "defaultReadTable");
    synchronized (language) {
      if (get(table, language) == null) {
        set(table, language, language.createReadTable());
      }
      return (ReadTable) requireNonNull(get(table, language));
    }
  }

  /** Kawa opens source files itself, so their decoding can only be replaced afterwards. */
  static void setPort(Lexer lexer, InPort port) {
    set(field(Lexer.class, "port"), lexer, port);
  }

  /** Inside a list Kawa holds the port in a local variable, so it can't be replaced there. */
  static boolean isInList(Lexer lexer) {
    return !Integer.valueOf(0).equals(get(field(Lexer.class, "nesting"), lexer));
  }

  static @Nullable Reader readerOf(InPort port) {
    return (Reader) get(field(InPort.class, "in"), port);
  }

  static void setReader(InPort port, Reader reader) {
    set(field(InPort.class, "in"), port, reader);
  }

  /** Whether each form is run before the next is read, as by {@code load} and {@code -f}. */
  static boolean readsFormByForm(Compilation compilation) {
    int options =
        (Integer) requireNonNull(get(field(Compilation.class, "langOptions"), compilation));
    return (options & Language.PARSE_ONE_LINE) != 0;
  }

  /** The syntax that {@code binding} stands for, through any imports and renamings. */
  static @Nullable Syntax syntaxOf(Declaration binding, Translator translator) {
    Field context = field(Translator.class, "macroContext");
    Object saved = get(context, translator);
    try {
      Method check =
          opened(Translator.class.getDeclaredMethod("check_if_Syntax", Declaration.class));
      return (Syntax) check.invoke(translator, binding);
    } catch (ReflectiveOperationException e) {
      throw wrongKawa(e);
    } finally {
      set(context, translator, saved);
    }
  }

  private static Field field(Class<?> owner, String name) {
    try {
      return opened(owner.getDeclaredField(name));
    } catch (NoSuchFieldException e) {
      throw wrongKawa(e);
    }
  }

  private static @Nullable Object get(Field field, Object owner) {
    try {
      return field.get(owner);
    } catch (IllegalAccessException e) {
      throw wrongKawa(e);
    }
  }

  private static void set(Field field, Object owner, @Nullable Object value) {
    try {
      field.set(owner, value);
    } catch (IllegalAccessException e) {
      throw wrongKawa(e);
    }
  }

  private static <T extends AccessibleObject> T opened(T member) {
    member.setAccessible(true);
    return member;
  }

  private static LinkageError wrongKawa(ReflectiveOperationException cause) {
    return new LinkageError("Hashbang needs Kawa 3.1.1", cause);
  }
}
