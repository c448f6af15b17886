package hashbang.runner.cache.watch;

import static org.assertj.core.api.Assertions.assertThat;

import gnu.bytecode.Access;
import gnu.bytecode.ClassType;
import hashbang.runner.classpath.HandlerLoader;
import hashbang.runner.fixtures.CodeCacheFixture;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * A change to the class path is seen. Kawa answers {@code class-exists:} from the JVM's own class
 * path, so these tests can show only that the script is compiled again.
 */
class ClassWatchTest extends CodeCacheFixture {
  private static final String TEST = "(cond-expand (class-exists:p.Late 2) (else 1))";

  @ParameterizedTest
  @CsvSource(
      delimiter = '→',
      textBlock =
          """
          --scheme → (cond-expand (class-exists:p.Late 2) (else 1))
          --scheme → (cond-expand (class-exists:p.Late; why¶ 2) (else 1))
          --scheme → (cond-expand ((and kawa (not class-exists:p.Late#|why|#)) 1) (else 2))
          --scheme → (cond-expand (|class-exists:p.L\\x61;te| 2) (else 1))
          --scheme → (define-syntax if-has (syntax-rules () ((_ f) (cond-expand (f 2) (else 1))))) (if-has class-exists:p.Late)
          --scheme → (define-syntax if-has (syntax-rules () ((_ c) (cond-expand (class-exists:c 2) (else 1))))) (if-has p.Late)
          --scheme → (define-library (l) (import (scheme base)) (cond-expand (class-exists:p.Late (begin 2)) (else))) (import (l)) 1
          --r7rs → (import (scheme base)) (cond-expand (class-exists:p.Late 2) (else 1))
          --r7rs → (define-library (l) (import (scheme base)) (cond-expand (class-exists:p.Late (begin 2)) (else))) (import (l)) 1
          """)
  void aClassThatWasTestedForAppears(String dialect, String program) throws Throwable {
    classPath.add(Files.createDirectory(folder.resolve("classes")).toFile());
    file("a.scm", program.replace('¶', '\n'));
    cachedRun(dialect);
    file("classes/p/Other.class", "");
    assertThat(run(dialect).outcome()).isEqualTo(HIT);
    file("classes/p/Late.class", "");
    assertThat(run(dialect).outcome())
        .isEqualTo("compiled and cached: classes/p/Late.class has changed");
  }

  @Test
  void whatAJarsClassPathNamesIsWatchedToo() throws Throwable {
    classPath.add(jar("a.jar", Map.of("META-INF/MANIFEST.MF", "Class-Path: b[1].jar more/\n")));
    file("a.scm", TEST);
    file("more/other", "");
    cachedRun();
    jar("b[1].jar", Map.of("any", ""));
    assertThat(run().outcome()).isEqualTo("compiled and cached: b[1].jar has changed");
    file("more/p/Late.class", "");
    assertThat(run().outcome()).isEqualTo("compiled and cached: more/p/Late.class has changed");
  }

  @ParameterizedTest
  @CsvSource({
    "Loose, (newline)",
    "hashbang.Loose, (newline)",
    "srfi.2200, (newline)",
    "p.Late, " + TEST
  })
  void aClassFromAFolderPreventsCaching(String name, String firstLine) throws Throwable {
    ClassType loose = new ClassType(name);
    loose.setSuper("java.lang.Object");
    loose.setModifiers(Access.PUBLIC);
    String path = file("classes/" + name.replace('.', '/') + ".class", "");
    Files.write(Path.of(path), loose.writeToArray());
    classPath.add(folder.resolve("classes").toFile());
    assertThat(outcomeOf(firstLine + "\n(display (instance? 1 " + name + "))\n(newline)"))
        .isEqualTo("not cached: it uses the class " + name + ", which is not in a jar, at a.scm:2");
  }

  @Test
  void aHandlerThatAppearsPreventsCaching() throws Throwable {
    classPath.add(Files.createDirectory(folder.resolve("classes")).toFile());
    assertThat(outcomeOf("1")).isEqualTo(FIRST);
    file("classes/" + HandlerLoader.SERVICE_FILE, "");
    assertThat(run().outcome())
        .isEqualTo("not cached: a directive handler from the class path may have run");
  }
}
