package hashbang.runner;

import hashbang.reader.DirectiveHandler;
import hashbang.runner.manifest.SourceNames;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.URL;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Enumeration;
import java.util.List;

/**
 * The class path as the search for handlers sees it. A handler runs unasked, so the current folder,
 * which is on the class path by default, offers none to a script that lives elsewhere.
 */
final class HandlerLoader extends ClassLoader {
  private static final String OFFER = "META-INF/services/" + DirectiveHandler.class.getName();

  private final List<String> scripts;

  HandlerLoader(List<String> scripts) {
    super(getSystemClassLoader());
    this.scripts = scripts;
  }

  int countOffers() {
    try {
      return Collections.list(getResources(OFFER)).size();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public Enumeration<URL> getResources(String name) throws IOException {
    List<URL> found = Collections.list(super.getResources(name));
    if (new File(name).exists() && !trustsCurrentFolder()) {
      Path here = new File("").getCanonicalFile().toPath().resolve(name);
      found.removeIf(
          url ->
              url.getProtocol().equals("file") && Path.of(URI.create(url.toString())).equals(here));
    }
    return Collections.enumeration(found);
  }

  private boolean trustsCurrentFolder() throws IOException {
    String chosen = System.getenv("CLASSPATH");
    if (chosen != null && !chosen.isEmpty()) {
      return true;
    }
    File current = new File("").getCanonicalFile();
    for (String script : scripts) {
      File file = SourceNames.fileOf(script).orElse(null);
      if (file == null || !file.getCanonicalFile().toPath().startsWith(current.toPath())) {
        return false;
      }
    }
    return true;
  }
}
