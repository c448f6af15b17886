package hashbang.runner.classpath;

import static org.assertj.core.api.Assertions.assertThat;

import hashbang.runner.fixtures.CompilerFixture;
import java.io.File;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class JarSourcesTest extends CompilerFixture {
  @Test
  void unpacksOnlyJarsWithSourcesAndOnlyIntoItsOwnFolder() throws IOException {
    File plain = jar("plain.jar", Map.of("a.txt", ""));
    File text =
        jar(
            "text.jar",
            Map.of("a/b.sld", "1", "a/part.inc", "2", "a/C.class", "", "../../out.scm", ""));
    List<File> folders = JarSources.of(List.of(plain, text), machine);
    assertThat(folders).map(File::getName).containsExactly("text.jar");
    assertThat(new File(folders.get(0), "a").list()).containsExactlyInAnyOrder("b.sld", "part.inc");
    assertThat(new File(folders.get(0), "../../out.scm")).doesNotExist();
    assertThat(messages).isEmpty();
  }

  @Test
  void aChangedJarReplacesItsOldSources() throws IOException {
    File old = JarSources.of(List.of(jar("a.jar", Map.of("a.scm", "1"))), machine).get(0);
    File fresh = JarSources.of(List.of(jar("a.jar", Map.of("a.scm", "22"))), machine).get(0);
    assertThat(new File(fresh, "a.scm")).hasContent("22");
    assertThat(old).doesNotExist();
  }

  @Test
  void worksWithoutACache() throws IOException {
    variables.put("XDG_CACHE_HOME", file("no-folder", ""));
    File folder = JarSources.of(List.of(jar("a.jar", Map.of("a.scm", "1"))), machine).get(0);
    assertThat(new File(folder, "a.scm")).hasContent("1");
  }
}
