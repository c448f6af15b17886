package hashbang.tests.language;

import static java.nio.charset.StandardCharsets.UTF_8;

import hashbang.reader.Hashbang;
import hashbang.reader.Scan;
import hashbang.tests.fixtures.Embedded;
import hashbang.tests.fixtures.Sandbox;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** Gives each test a folder of its own, and a Kawa in this JVM that runs the files in it. */
abstract class EmbeddedFixture {
  Sandbox box;
  Embedded kawa;

  @BeforeEach
  void makeFolder(@TempDir Path folder) throws IOException {
    box = new Sandbox(folder.toRealPath());
    kawa = new Embedded(box.folder);
  }

  Sandbox.Result runScript(String text) throws IOException {
    box.file("main.scm", text);
    return kawa.run(kawa.script("main.scm"));
  }

  /** The position and the first kind of each directive, as {@code hashbang list} shows them. */
  static List<String> placesAndKinds(Scan scan) {
    return scan.directives().stream()
        .map(
            entry ->
                "%s:%d:%d %s"
                    .formatted(
                        entry.directive().source(),
                        entry.directive().line(),
                        entry.directive().column(),
                        entry.values().get(0).kind()))
        .toList();
  }

  static Scan scan(String text) {
    return Hashbang.builder().build().scan("main.scm", text.getBytes(UTF_8), List.of());
  }
}
