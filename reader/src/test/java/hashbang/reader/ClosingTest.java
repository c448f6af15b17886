package hashbang.reader;

import static org.assertj.core.api.Assertions.assertThat;

import gnu.expr.Compilation;
import gnu.expr.NameLookup;
import gnu.kawa.io.CharArrayInPort;
import gnu.kawa.lispexpr.ReadTable;
import gnu.kawa.lispexpr.ReadTableEntry;
import gnu.kawa.lispexpr.ReaderDispatch;
import gnu.text.SourceMessages;
import java.net.URL;
import java.net.URLClassLoader;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import kawa.standard.Scheme;
import kawa.standard.SchemeCompilation;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Closing an installation undoes only what is still Hashbang's. */
class ClosingTest {
  private final List<String> log = new ArrayList<>();

  @BeforeAll
  static void useScheme() {
    Scheme.registerEnvironment();
  }

  @Test
  void kawaGetsItsOwnPartsBack() {
    ReaderDispatch hash = (ReaderDispatch) ReadTable.getCurrent().lookup('#');
    ReadTableEntry bang = hash.lookup('!');
    Installation installed = Hashbang.builder().build().install();
    assertThat(compilationClass()).isNotEqualTo(SchemeCompilation.class);
    installed.close();
    assertThat(hash.lookup('!')).isSameAs(bang);
    assertThat(ReadTable.getCurrent().lookup(0xfeff, null)).isNull();
    assertThat(compilationClass()).isEqualTo(SchemeCompilation.class);
  }

  @Test
  void theUsersBracketModeStays() {
    ReadTable table = ReadTable.getCurrent();
    try (Installation installed = Hashbang.builder().build().install()) {
      table.setBracketMode(0);
    }
    try {
      List<Object> data = new ArrayList<>();
      Reading.readAll(new CharArrayInPort("[a]"), data);
      assertThat(data).map(Reading::written).containsExactly("(a)");
    } finally {
      table.setBracketMode();
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void kawasDebugTableIsLeftAsItWasFound(boolean found) throws Throwable {
    DirectiveHandler mapping =
        (directive, source) -> {
          source.mapLines(1, Optional.of("a.in"));
          return Optional.empty();
        };
    Compilation.emitSourceDebugExtAttr = found;
    try {
      try (Installation installed = Hashbang.builder().handler(mapping).build().install()) {
        Scheme.getInstance().eval("#! a\n1");
        assertThat(Compilation.emitSourceDebugExtAttr).isFalse();
      }
      assertThat(Compilation.emitSourceDebugExtAttr).isEqualTo(found);
    } finally {
      Compilation.emitSourceDebugExtAttr = true;
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void anotherClassLoadersInstallationStays(boolean oursClosesFirst) throws Throwable {
    // A language of its own, since a closed installation can't be unlinked from under another.
    Scheme language = new Scheme();
    ReadTable outer = ReadTable.getCurrent();
    try (URLClassLoader loader = copyOfHashbang()) {
      AutoCloseable ours =
          Hashbang.builder().hook(d -> log.add("ours")).build().install(List.of(language));
      AutoCloseable theirs = installCopy(loader, language);
      (oursClosesFirst ? ours : theirs).close();
      ReadTable.setCurrent(null);
      assertThat(language.eval("(+ 1 #! a\n 2)")).hasToString("3");
      assertThat(log).containsExactly(oursClosesFirst ? "theirs" : "ours");
      (oursClosesFirst ? theirs : ours).close();
      assertThat(Reading.readAll(new CharArrayInPort("1 #! a\n"), new ArrayList<>()))
          .contains("unknown named constant");
    } finally {
      ReadTable.setCurrent(outer);
    }
  }

  private AutoCloseable installCopy(ClassLoader loader, Scheme language) throws Exception {
    Object builder = loader.loadClass(Hashbang.class.getName()).getMethod("builder").invoke(null);
    Consumer<Object> hook = directive -> log.add("theirs");
    builder.getClass().getMethod("hook", Consumer.class).invoke(builder, hook);
    Object copy = builder.getClass().getMethod("build").invoke(builder);
    return (AutoCloseable)
        copy.getClass().getMethod("install", List.class).invoke(copy, List.of(language));
  }

  /** Loads Hashbang again, with the same Kawa. */
  private static URLClassLoader copyOfHashbang() {
    URL classes = Hashbang.class.getProtectionDomain().getCodeSource().getLocation();
    return new URLClassLoader(new URL[] {classes}, Hashbang.class.getClassLoader()) {
      @Override
      protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
        Class<?> loaded = findLoadedClass(name);
        return loaded != null
            ? loaded
            : name.startsWith("hashbang.") ? findClass(name) : super.loadClass(name, resolve);
      }
    };
  }

  private static Class<?> compilationClass() {
    Scheme scheme = Scheme.getInstance();
    return scheme.getCompilation(new SourceMessages(), new NameLookup(scheme)).getClass();
  }
}
