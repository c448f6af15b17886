package hashbang.runner.export;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import hashbang.directives.manifest.Manifest;
import hashbang.reader.Hashbang;
import hashbang.runner.args.Invocation;
import hashbang.runner.deps.Dependencies;
import hashbang.runner.deps.IsolatedResolver;
import hashbang.runner.deps.Libraries;
import hashbang.runner.fixtures.CompilerFixture;
import hashbang.runner.host.ExitException;
import hashbang.runner.script.ScriptManifest;
import hashbang.runner.script.ScriptSource;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.jar.JarFile;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import kawa.standard.Scheme;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What an export writes or refuses to write. To run its jar takes another JVM. */
class ExportTest extends CompilerFixture {
  private Path lib;

  /** Makes a release's {@code lib} folder of links to what this JVM has loaded. */
  @BeforeEach
  void linkLibraries(@TempDir Path empty) throws Exception {
    lib = empty;
    properties.setProperty("hashbang.lib", lib.toString());
    Map<String, Class<?>> members =
        Map.of(
            "kawa", Scheme.class,
            "hashbang-reader", Hashbang.class,
            "hashbang-directives", Manifest.class,
            "hashbang-runner", Export.class);
    for (Map.Entry<String, Class<?>> member : members.entrySet()) {
      Files.createSymbolicLink(
          lib.resolve(member.getKey() + ".jar"),
          Path.of(member.getValue().getProtectionDomain().getCodeSource().getLocation().toURI()));
    }
  }

  /** JUnit would warn of each link that it deleted itself. */
  @AfterEach
  void unlinkLibraries() throws IOException {
    try (Stream<Path> links = Files.list(lib)) {
      links.forEach(link -> link.toFile().delete());
    }
  }

  @Test
  void aJarHasItsOwnLicencesAndDoesNotSwallowItsEarlierSelf() throws Exception {
    file("main.scm", "#! class-path: \".\"\n");
    export("out.zip", "main.scm");
    byte[] first = Files.readAllBytes(folder.resolve("out.zip"));
    export("out.zip", "main.scm");
    assertThat(folder.resolve("out.zip")).hasBinaryContent(first);
    assertThat(messages).isEmpty();
    try (ZipFile jar = new ZipFile(folder + "/out.zip")) {
      assertThat(jar.getInputStream(jar.getEntry("META-INF/licenses/hashbang/LICENSE")))
          .hasBinaryContent(Files.readAllBytes(Path.of("../LICENSE")));
      assertThat(jar.getInputStream(jar.getEntry("META-INF/licenses/kawa/LICENSE")))
          .asString(ISO_8859_1)
          .contains("Per Bothner");
    }
  }

  @Test
  void dotFilesAndJarsInAFolderAreLeftOut() throws Exception {
    file("src/main.scm", "#! class-path: \".\" named.jar \".named\"\n");
    for (String name : List.of(".git/HEAD", ".named/kept", "sub/plain")) {
      file("src/" + name, "x");
    }
    jar("src/named.jar", Map.of("inner", "x"));
    export("src/earlier.jar", "src/main.scm");
    assertThat(messages).isEmpty();
    for (String name : List.of(".env", ".keys/a", "sub/.env")) {
      file("src/" + name, "x");
    }
    jar("src/other.jar", Map.of("other", "x"));
    export("out.jar", "src/main.scm");
    assertThat(messages)
        .containsExactly(
            "hashbang: warning: dot files, dot folders and jars inside a class-path: folder are not"
                + " exported; 4 left out: .env, .keys, other.jar, ...");
    try (ZipFile jar = new ZipFile(folder + "/out.jar")) {
      assertThat(jar.stream().map(ZipEntry::getName))
          .contains("kept", "sub/plain", "inner")
          .noneMatch(name -> name.endsWith(".jar") || ("/" + name).contains("/."));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"missing", "missing.jar", "res/data.txt"})
  void aClassPathEntryThatCannotBeUsedStopsTheExport(String entry) throws IOException {
    file("res/data.txt", "text");
    file("main.scm", "#! class-path: res " + entry + "\n");
    assertThat(refusal("out.jar", "main.scm"))
        .contains("main.scm:1:1: ", "out.jar is not written: it would lack '" + entry + "'");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          main.scm | main.scm | is not a jar
          part.jar | main.scm | one of the files that the jar is made from
          lib.jar | main.scm | one of the files that the jar is made from
          no/out.jar | main.scm | there is no folder
          . | main.scm | that is a folder
          out.jar | bad.scm | bad.scm:2:1: too few expressions
          out.jar | constant.scm | java.lang.Object does not implement Externalizable
          out.jar | twins.scm | both make the class C
          """)
  void aFailureChangesNothing(String jar, String script, String message) throws IOException {
    jar("lib.jar", Map.of("a", "b"));
    file("main.scm", "#! class-path: lib.jar\n(include \"part.jar\")");
    file("part.jar", "1");
    file("out.jar", "old");
    file("bad.scm", "(display 1)\n(if)");
    file("constant.scm", "(define-syntax m (lambda (x) (java.lang.Object))) (display (m))");
    file("twins.scm", "(require \"twin.scm\") (define-simple-class C ())");
    file("twin.scm", "(module-export) (define-simple-class C ())");
    assertThat(refusal(jar, script)).contains(message);
  }

  @ParameterizedTest
  @ValueSource(strings = {"big.scm", "main.scm"})
  void aMethodThatIsTooLargeStopsTheExport(String script) throws IOException {
    file("big.scm", "(define (huge f) " + "(f f f f f f f f f f)".repeat(1200) + ")");
    file("main.scm", "(import (big)) (huge list)");
    assertThat(refusal("out.jar", script))
        .contains(
            "the method huge of big is too large for the JVM", "big.scm into smaller libraries");
  }

  @Test
  void theWrittenJarHasALibrarysPackageVersionAndEmptyFolders() throws Exception {
    String manifest = "Manifest-Version: 1.0\nImplementation-Version: 7\n";
    jar("b.jar", Map.of("META-INF/MANIFEST.MF", manifest, "b/C.class", ""));
    Files.createDirectories(folder.resolve("res/empty"));
    file("a.scm", "#! class-path: b.jar res\n");
    export("out.jar", "a.scm");
    try (JarFile jar = new JarFile(folder.resolve("out.jar").toFile())) {
      assertThat(jar.getManifest().getAttributes("b/").getValue("Implementation-Version"))
          .isEqualTo("7");
      assertThat(jar.getEntry("empty/")).isNotNull();
    }
  }

  private void export(String jar, String name) throws ExitException {
    restartKawa("scheme");
    Invocation invocation = Invocation.of("--export", folder + "/" + jar, folder + "/" + name);
    ScriptSource script = ScriptSource.readFileOf(invocation, "--export");
    ScriptManifest manifest = ScriptManifest.of(List.of(script));
    Dependencies offline = new Dependencies(new IsolatedResolver(), machine, true, false);
    new Export(
            invocation,
            script,
            manifest,
            (sources, jars, any) -> new Paperwork.Papers("{}", Map.of()),
            machine)
        .write(List.of(), Libraries.NONE.plus(manifest, List.of(script), offline), List.of());
  }

  /** All that is said by an export that must fail with status 1, and change no file. */
  private String refusal(String jar, String script) throws IOException {
    Map<Path, String> before = files();
    ExitException failure =
        assertThatExceptionOfType(ExitException.class)
            .isThrownBy(() -> export(jar, script))
            .actual();
    assertThat(failure.status()).isEqualTo(1);
    assertThat(files()).isEqualTo(before);
    assertThat(out.toString()).isEmpty();
    failure.reportTo(machine.messages());
    assertThat(err.toString()).doesNotContain("\tat ");
    return err + String.join("\n", messages);
  }

  private Map<Path, String> files() throws IOException {
    Map<Path, String> texts = new HashMap<>();
    try (Stream<Path> paths = Files.walk(folder)) {
      for (Path path : paths.filter(Files::isRegularFile).toList()) {
        texts.put(path, Files.readString(path, ISO_8859_1));
      }
    }
    return texts;
  }
}
