package hashbang.runner.classpath;

import static org.assertj.core.api.Assertions.assertThat;

import hashbang.runner.fixtures.MachineFixture;
import java.io.File;
import java.io.IOException;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

/** A test can't change the current folder, so the module's POM there stands for a service file. */
class HandlerLoaderTest extends MachineFixture {
  @Test
  void theCurrentFolderOffersHandlersOnlyToItsOwnScripts() throws IOException {
    String outside = file("outside.scm", "");
    assertThat(isOfferedTo()).isTrue();
    assertThat(isOfferedTo("sub/inside.scm")).isTrue();
    assertThat(isOfferedTo(new File("inside.scm").toURI().toString())).isTrue();
    assertThat(isOfferedTo("../outside.scm")).isFalse();
    assertThat(isOfferedTo("file://" + outside)).isFalse();
    assertThat(isOfferedTo("inside.scm", outside)).isFalse();
    variables.put("CLASSPATH", ".");
    assertThat(isOfferedTo(outside)).isTrue();
  }

  @Test
  void aLinkToAScriptElsewhereIsNotItsOwn() throws IOException {
    Path link = Path.of("target", folder.getFileName() + ".scm");
    Files.createSymbolicLink(link, Path.of(file("outside.scm", "")));
    try {
      assertThat(isOfferedTo(link.toString())).isFalse();
    } finally {
      Files.delete(link);
    }
  }

  private boolean isOfferedTo(String... scripts) throws IOException {
    ClassLoader usual = Thread.currentThread().getContextClassLoader();
    List<File> here = List.of(new File("").getCanonicalFile());
    try (URLClassLoader loader = ClassLoaders.over(ClassLoader.getPlatformClassLoader(), here)) {
      Thread.currentThread().setContextClassLoader(loader);
      return new HandlerLoader(List.of(scripts), machine).getResources("pom.xml").hasMoreElements();
    } finally {
      Thread.currentThread().setContextClassLoader(usual);
    }
  }
}
