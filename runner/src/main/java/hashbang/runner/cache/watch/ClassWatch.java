package hashbang.runner.cache.watch;

import gnu.expr.ModuleManager;
import hashbang.directives.manifest.Manifest;
import hashbang.reader.Hashbang;
import hashbang.runner.classpath.ClassPaths;
import hashbang.runner.classpath.HandlerLoader;
import java.io.File;
import java.io.IOException;
import java.net.URI;
import java.security.CodeSource;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import kawa.standard.Scheme;

/** The class loader that the compiler looks through. It notes the classes that are asked for. */
final class ClassWatch extends ModuleParent {
  private static final List<String> BUILT_IN =
      List.of(originOf(Scheme.class), originOf(Hashbang.class), originOf(Manifest.class));

  private final Obstacles obstacles;

  /** Each class that was found, with the place of its first use. */
  private final Map<Class<?>, String> found = new LinkedHashMap<>();

  /** The classes that would change the result if a file of their name appeared or vanished. */
  private final Set<String> names = new LinkedHashSet<>();

  /** Kawa asks for a name many times, but one search for it is enough. */
  private final Set<String> searched = new HashSet<>();

  private boolean watching = true;

  ClassWatch(Obstacles obstacles) {
    this.obstacles = obstacles;
  }

  /** Notes a class that {@code cond-expand} tests for. Kawa doesn't ask this loader about it. */
  synchronized void tested(String name) {
    names.add(name);
  }

  /** After this it notes nothing, but it stays the parent of the script's loaders. */
  synchronized void stop() {
    watching = false;
  }

  @Override
  protected synchronized ClassLoader loaderFor(String name) {
    if (watching && searched.add(name)) {
      try {
        found.putIfAbsent(getParent().loadClass(name), obstacles.here());
      } catch (ClassNotFoundException | LinkageError e) {
        names.add(name);
      }
    }
    return getParent();
  }

  /** Adds the jars, and the files by which a folder on the class path would change an answer. */
  void addTo(CompilationInputs inputs, List<File> classPath) throws IOException {
    for (Map.Entry<Class<?>, String> use : found.entrySet()) {
      Class<?> type = use.getKey();
      if (isBuiltIn(type)) {
        continue;
      }
      String origin = originOf(type);
      names.add(type.getName());
      if (!origin.startsWith("file:") || origin.endsWith("/")) {
        obstacles.add(
            "it uses the class " + type.getName() + ", which is not in a jar" + use.getValue());
      } else if (ModuleManager.findWithClass(type).getModuleExpRaw() != null) {
        obstacles.add(
            "it imports %s, a compiled library whose code ran in the compiler%s"
                .formatted(type.getName(), use.getValue()));
      } else {
        inputs.addJar(new File(URI.create(origin)));
      }
    }
    for (File entry : ClassPaths.withReferenced(classPath)) {
      if (entry.isDirectory()) {
        inputs.addCandidate(new File(entry, HandlerLoader.SERVICE_FILE));
        for (String name : names) {
          inputs.addCandidate(new File(entry, name.replace('.', '/') + ".class"));
        }
      } else {
        inputs.addJar(entry);
      }
    }
  }

  /** Whether a class is the JDK's, Kawa's or Hashbang's, all of which the cache's key covers. */
  private static boolean isBuiltIn(Class<?> type) {
    return type.getModule().isNamed()
        || BUILT_IN.contains(originOf(type))
        || (type.getName().startsWith("srfi.220") && !type.getName().matches("srfi.220\\d.*"));
  }

  private static String originOf(Class<?> type) {
    CodeSource source = type.getProtectionDomain().getCodeSource();
    return source == null ? "" : String.valueOf(source.getLocation());
  }
}
