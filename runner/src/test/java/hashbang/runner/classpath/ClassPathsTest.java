package hashbang.runner.classpath;

import static org.assertj.core.api.Assertions.assertThat;

import hashbang.runner.fixtures.MachineFixture;
import java.io.File;
import java.io.IOException;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ClassPathsTest extends MachineFixture {
  /** The JVM's own class loader is the judge of which file is meant. */
  @ParameterizedTest
  @CsvSource({
    "b.jar, b.jar",
    "b[1].jar, b[1].jar",
    "b%20c.jar, b c.jar",
    "b+c.jar, b+c.jar",
    "sub/b%25.jar, sub/b%.jar",
    "file:HOME/sub/b.jar, sub/b.jar"
  })
  void aReferenceIsAUrl(String reference, String name) throws IOException {
    File target = jar(name, "");
    File first = jar("a.jar", reference.replace("HOME", folder.toString()));
    assertThat(ClassPaths.withReferenced(List.of(first))).containsExactly(first, target);
    try (URLClassLoader jvm =
        ClassLoaders.over(ClassLoader.getPlatformClassLoader(), List.of(first))) {
      assertThat(Collections.list(jvm.findResources("META-INF/MANIFEST.MF"))).hasSize(2);
    }
  }

  @Test
  void eachJarIsFollowedByItsReferencesOnceEvenInACircle() throws IOException {
    File a = jar("a.jar", "sub/b.jar  d.jar a.jar");
    File b = jar("sub/b.jar", "c.jar ../a.jar");
    File c = jar("sub/c.jar", "b.jar");
    File d = jar("d.jar", "");
    File e = jar("e.jar", "");
    File link = Files.createSymbolicLink(folder.resolve("link.jar"), c.toPath()).toFile();
    assertThat(ClassPaths.withReferenced(List.of(a, e, d, link))).containsExactly(a, b, c, d, e);
  }

  @Test
  void aTabSeparatesReferencesAndOnesInALinkedJarStartFromTheLink() throws IOException {
    File a = jar("a.jar", "link.jar\tb.jar");
    File b = jar("b.jar", "");
    File c = jar("c.jar", "");
    Path real = jar("real/link.jar", "c.jar").toPath();
    File link = Files.createSymbolicLink(folder.resolve("link.jar"), real).toFile();
    assertThat(ClassPaths.withReferenced(List.of(a))).containsExactly(a, link, c, b);
    try (URLClassLoader jvm = ClassLoaders.over(ClassLoader.getPlatformClassLoader(), List.of(a))) {
      assertThat(Collections.list(jvm.findResources("META-INF/MANIFEST.MF"))).hasSize(4);
    }
  }

  @Test
  void aMissingFileIsListedButWhatNamesNoFileIsNot() throws IOException {
    File a = jar("a.jar", "gone.jar no-such-scheme:b.jar bad%.jar text");
    File text = new File(file("text", "not a jar"));
    assertThat(ClassPaths.withReferenced(List.of(a, folder.toFile())))
        .containsExactly(a, folder.resolve("gone.jar").toFile(), text, folder.toFile());
  }

  @Test
  void theUsersClassPathHasWildcardsAndEmptyEntries() throws IOException {
    assertThat(ClassPaths.ofUser(machine)).containsExactly(new File("."));
    File b = jar("lib/b.JAR", "");
    File a = jar("lib/a.jar", "");
    file("lib/c.txt", "");
    variables.put("CLASSPATH", "x:" + folder + "/lib/*:" + folder + "/gone/*:");
    assertThat(ClassPaths.ofUser(machine)).containsExactly(new File("x"), a, b, new File("."));
  }

  private File jar(String name, String references) throws IOException {
    Manifest manifest = new Manifest();
    manifest.getMainAttributes().putValue("Manifest-Version", "1.0");
    manifest.getMainAttributes().putValue("Class-Path", references);
    Path file = Path.of(file(name, ""));
    new JarOutputStream(Files.newOutputStream(file), manifest).close();
    return file.toFile();
  }
}
