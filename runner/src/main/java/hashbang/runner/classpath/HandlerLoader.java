package hashbang.runner.classpath;

import hashbang.reader.DirectiveHandler;
import hashbang.runner.host.Machine;
import hashbang.runner.script.SourceNames;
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
 * The class path on which directive handlers are looked for. A handler runs without being asked
 * for, so the current folder, which is on the class path by default, offers no handlers to a script
 * that is outside it.
 */
public final class HandlerLoader extends ClassLoader {
  /** The file in which a jar or folder lists its handlers. */
  public static final String SERVICE_FILE = "META-INF/services/" + DirectiveHandler.class.getName();

  private final List<String> scripts;
  private final Machine machine;

  public HandlerLoader(List<String> scripts, Machine machine) {
    super(Thread.currentThread().getContextClassLoader());
    this.scripts = scripts;
    this.machine = machine;
  }

  /** How many jars and folders list handlers. One of them is Hashbang's own. */
  public int countProviders() {
    try {
      return Collections.list(getResources(SERVICE_FILE)).size();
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
    if (machine.variable("CLASSPATH").isPresent()) {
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
