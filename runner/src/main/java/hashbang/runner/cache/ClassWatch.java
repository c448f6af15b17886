package hashbang.runner.cache;

import gnu.expr.ModuleManager;
import hashbang.runner.manifest.SystemClassPath;
import java.io.File;
import java.net.URI;
import java.security.CodeSource;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** The class loader that the compiler looks through, which notes what it asks for. */
final class ClassWatch extends ModuleParent {
  private static final String HANDLERS = "META-INF/services/hashbang.reader.DirectiveHandler";

  private final List<Class<?>> found = new ArrayList<>();
  private final Set<String> missing = new LinkedHashSet<>();
  private final List<String> tested = new ArrayList<>();
  private String latest = "";
  private boolean watching = true;

  ClassWatch(ClassLoader parent) {
    super(parent);
  }

  /** The name that was last asked for, unless the JVM remembered the answer. */
  String latest() {
    return latest;
  }

  /** Notes a class that {@code cond-expand} may ask about, since that passes this loader by. */
  synchronized void mayBeTested(String name) {
    tested.add(name);
  }

  /** This stays the parent of the script's loaders. */
  synchronized void stop() {
    watching = false;
  }

  @Override
  synchronized ClassLoader loaderFor(String name) {
    if (watching) {
      latest = name;
      try {
        if (!missing.contains(name)) {
          found.add(getParent().loadClass(name));
        }
      } catch (ClassNotFoundException | LinkageError e) {
        missing.add(name);
      }
    }
    return getParent();
  }

  /** Adds the jars, and the files by which a folder on the class path would change an answer. */
  void addTo(Inputs inputs) throws Uncacheable {
    List<String> hidable = new ArrayList<>(missing);
    hidable.addAll(tested);
    for (Class<?> type : found) {
      if (isForeign(type)) {
        inputs.addJar(jarOf(type));
        hidable.add(type.getName());
      }
    }
    for (File entry : SystemClassPath.entries()) {
      if (entry.isDirectory()) {
        inputs.addCandidate(new File(entry, HANDLERS));
        for (String name : hidable) {
          inputs.addCandidate(new File(entry, name.replace('.', '/') + ".class"));
        }
      } else {
        inputs.addJar(entry);
      }
    }
  }

  /** Whether a class is neither the JDK's, nor Kawa's, nor Hashbang's. */
  private static boolean isForeign(Class<?> type) {
    if (type.getModule().isNamed()) {
      return false;
    }
    String place = placeOf(type);
    String ours = placeOf(ClassWatch.class);
    int folderEnd = ours.lastIndexOf('/') + 1;
    return !place.regionMatches(0, ours, 0, folderEnd) || place.indexOf('/', folderEnd) >= 0;
  }

  private static File jarOf(Class<?> type) throws Uncacheable {
    String place = placeOf(type);
    if (!place.startsWith("file:") || place.endsWith("/")) {
      throw new Uncacheable("it uses the class " + type.getName() + ", which is not in a jar");
    } else if (ModuleManager.findWithClass(type).getModuleExpRaw() != null) {
      throw new Uncacheable(
          "it imports " + type.getName() + ", a compiled library whose code ran in the compiler");
    }
    return new File(URI.create(place));
  }

  private static String placeOf(Class<?> type) {
    CodeSource source = type.getProtectionDomain().getCodeSource();
    return source == null ? "" : String.valueOf(source.getLocation());
  }
}
