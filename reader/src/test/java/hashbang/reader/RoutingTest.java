package hashbang.reader;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import gnu.kawa.io.CharArrayInPort;
import gnu.kawa.io.InPort;
import gnu.kawa.lispexpr.LispReader;
import gnu.text.SyntaxException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import javax.script.ScriptEngine;
import javax.script.ScriptEngineManager;
import javax.script.ScriptException;
import kawa.standard.Scheme;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

class RoutingTest {
  private final List<String> log = new ArrayList<>();

  record Word(String kind, String text, List<String> log) implements DirectiveValue {
    @Override
    public List<Field> fields() {
      return List.of(new Field("text", text));
    }

    @Override
    public void act(Directive directive, Source source) {
      log.add(kind + " " + text);
    }
  }

  @BeforeAll
  static void useScheme() {
    Scheme.registerEnvironment();
  }

  private DirectiveHandler handler(String kind, String word) {
    return (directive, source) ->
        directive.text().contains(word) ? Optional.of(new Word(kind, word, log)) : Optional.empty();
  }

  @Test
  void everyHandlerThatRecognisesActsAndTheRestGoesToHooksInOrder() {
    Reading.of(
        new CharArrayInPort("#! a b\n#! c\n"),
        Hashbang.builder()
            .handler(handler("first", "a"))
            .handler(handler("second", "b"))
            .hook(d -> log.add("1 " + d.text()))
            .hook(d -> log.add("2 " + d.text())));
    assertThat(log).containsExactly("first a", "second b", "1 c", "2 c");
  }

  @Test
  void aLaterHandlerOfAKindAndAnActionEachReplaceTheEarlier() {
    Reading.of(
        new CharArrayInPort("#! a b\n"),
        Hashbang.builder().handler(handler("kind", "a")).handler(handler("kind", "b")));
    Reading.of(
        new CharArrayInPort("#! a\n"),
        Hashbang.builder()
            .handler(handler("kind", "a"))
            .on(Word.class, (word, d) -> log.add("replaced " + word.text())));
    assertThat(log).containsExactly("kind b", "replaced a");
  }

  @Test
  void aConfigurationSharesNothingWithItsBuilder() {
    Hashbang.Builder builder = Hashbang.builder().hook(d -> log.add("early"));
    Hashbang built = builder.build();
    builder.hook(d -> log.add("late"));
    try (Installation installed = built.install()) {
      read("#! a\n");
    }
    assertThat(log).containsExactly("early");
  }

  @Test
  void installationsNestAndAreUndoneInAnyOrder() {
    Installation outer = Hashbang.builder().hook(d -> log.add("outer")).build().install();
    Installation inner = Hashbang.builder().hook(d -> log.add("inner")).build().install();
    read("1 #! a\n");
    outer.close();
    read("1 #! a\n");
    inner.close();
    inner.close();
    assertThat(log).containsExactly("inner", "inner");
    assertThat(read("1 #! a\n")).contains("unknown named constant");
  }

  @Test
  void aThrowingHookIsAReadErrorThatKeepsItsCause() {
    RuntimeException refused = new IllegalStateException("refused \033[2J");
    Hashbang hashbang =
        Hashbang.builder()
            .hook(
                d -> {
                  throw refused;
                })
            .build();
    try (Installation installed = hashbang.install()) {
      assertThatThrownBy(() -> new LispReader(new CharArrayInPort("\n #! a\n1")).readObject())
          .isInstanceOf(SyntaxException.class)
          .hasMessageContainingAll("<string>:2:2: ", "refused \\x1b;[2J")
          .cause()
          .isSameAs(refused);
    }
  }

  @Test
  void aHookMayReadEvenFromItsOwnPort() {
    InPort port = new CharArrayInPort("(x #! outer\n taken y)");
    Reading read =
        Reading.of(
            port,
            Hashbang.builder()
                .hook(
                    d -> {
                      if (d.text().equals("outer")) {
                        read("#! inner\n");
                        try {
                          log.add(String.valueOf(new LispReader(port).readObject()));
                        } catch (IOException e) {
                          throw new UncheckedIOException(e);
                        }
                      }
                    }));
    assertThat(read.writtenDatums() + " " + read.writtenData() + " " + log)
        .isEqualTo("(inner) (outer) (x y) [taken]");
  }

  @Test
  void worksUnderJavaxScript() throws ScriptException {
    ScriptEngine engine = new ScriptEngineManager().getEngineByName("kawa");
    try (Installation installed =
        Hashbang.builder().hook(d -> log.add(d.text())).build().install()) {
      assertThat(engine.eval("#! one\n(+ 1 #! two\n 2)")).hasToString("3");
      assertThatThrownBy(() -> engine.eval("1\n#! ("))
          .isInstanceOfSatisfying(
              ScriptException.class, e -> assertThat(e.getLineNumber()).isEqualTo(2));
    }
    assertThat(log).containsExactly("one", "two");
  }

  @Test
  void eightThreadsSeeOnlyTheirOwnDirectives() throws Exception {
    CyclicBarrier together = new CyclicBarrier(8);
    List<Callable<List<String>>> threads = new ArrayList<>();
    for (int i = 0; i < 8; i++) {
      String text = ("#! thread " + i + "\n").repeat(2000);
      threads.add(
          () -> {
            List<String> seen = new ArrayList<>();
            together.await();
            Hooks.withHook(d -> seen.add(d.text()), () -> read(text));
            return seen;
          });
    }
    ExecutorService pool = Executors.newFixedThreadPool(8);
    try (Installation installed = Hashbang.builder().build().install()) {
      List<Future<List<String>>> results = pool.invokeAll(threads);
      for (int i = 0; i < 8; i++) {
        assertThat(results.get(i).get()).hasSize(2000).containsOnly("thread " + i);
      }
    } finally {
      pool.shutdown();
    }
  }

  @Test
  void aHundredThousandPortsLeaveNothingBehind() throws InterruptedException {
    List<WeakReference<Object>> references = new ArrayList<>();
    DirectiveHandler stateful =
        (directive, source) -> {
          references.add(
              new WeakReference<>(source.state(StringBuilder.class, StringBuilder::new)));
          return Optional.empty();
        };
    try (Installation installed = Hashbang.builder().handler(stateful).build().install()) {
      for (int i = 0; i < 100_000; i++) {
        InPort port = new CharArrayInPort("#! a\n1");
        references.add(new WeakReference<>(port));
        Reading.readAll(port, new ArrayList<>());
      }
      List<WeakReference<Object>> watched = new ArrayList<>(references);
      for (int round = 0; round < 100 && !watched.isEmpty(); round++) {
        System.gc();
        Thread.sleep(10);
        read("#! the state of dead ports is dropped at the next directive\n");
        watched.removeIf(reference -> reference.get() == null);
      }
      assertThat(watched.size()).isZero();
    }
  }

  private static String read(String text) {
    return Reading.readAll(new CharArrayInPort(text), new ArrayList<>());
  }
}
