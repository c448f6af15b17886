package hashbang.cli.sbom;

import hashbang.cli.sbom.Library.Licence;
import hashbang.runner.deps.JarUse;
import hashbang.runner.deps.lock.Pin;
import hashbang.runner.host.Messages;
import hashbang.runner.script.Coordinates;
import hashbang.scanner.detect.Declaration;
import hashbang.scanner.licenses.JarLicence;
import java.io.IOException;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;

/** The jars of some scripts, and what needs which. Jars and scripts go by their names. */
public final class Inventory {
  private final Map<String, String> assumed;
  private final Map<String, Library> libraries = new TreeMap<>();
  private final Map<String, Set<String>> users = new HashMap<>();
  private final Map<String, Set<String>> needs = new HashMap<>();

  /** Takes the expressions of {@code --assume}, by {@code group:artifact} or by a jar's name. */
  public Inventory(Map<String, String> assumed) {
    this.assumed = assumed;
  }

  /** Adds a jar of {@code script}. One of {@code class-path:} is named {@code path}. */
  public Library add(String script, JarUse use, String path, Messages messages) throws IOException {
    String name = use.coordinates().map(Library::nameOf).orElse(path);
    Library library = libraries.get(name);
    if (library == null) {
      List<Declaration> declared =
          use.description().licences().stream()
              .map(each -> new Declaration(each.name(), each.url()))
              .toList();
      Optional<Licence> licence =
          Optional.ofNullable(assumed.get(name))
              .or(() -> use.coordinates().map(Coordinates::library).map(assumed::get))
              .map(expression -> new Licence(expression, "assumed"))
              .or(() -> Declaration.choiceOf(declared).map(it -> new Licence(it, "pom")))
              .or(() -> ofJar(use, name, declared, messages).map(it -> new Licence(it, "jar")));
      library =
          new Library(
              name, use.coordinates(), Optional.of(Pin.sumOf(use.file())), licence, declared);
    }
    add(script, library, use.description().isDirect());
    use.description().needs().forEach(needed -> needsOf(name).add(Library.nameOf(needed)));
    return library;
  }

  void add(String script, Library library, boolean isDirect) {
    libraries.put(library.name(), library);
    users.computeIfAbsent(library.name(), any -> new TreeSet<>()).add(script);
    if (isDirect) {
      needsOf(script).add(library.name());
    }
  }

  /** The jars, sorted by their names. */
  public Collection<Library> libraries() {
    return libraries.values();
  }

  /** The scripts that need {@code library}, directly or not. */
  public Set<String> usersOf(Library library) {
    return users.getOrDefault(library.name(), Set.of());
  }

  /** The jars that a script or a jar depends on directly. */
  List<Library> neededBy(String name) {
    return needs.getOrDefault(name, Set.of()).stream().map(libraries::get).toList();
  }

  private Set<String> needsOf(String name) {
    return needs.computeIfAbsent(name, any -> new TreeSet<>());
  }

  /** A jar's file may be that of code it has borrowed, so it never overrules the POM. */
  private static Optional<String> ofJar(
      JarUse use, String name, List<Declaration> declared, Messages messages) {
    try {
      return JarLicence.of(use.file())
          .filter(stated -> declared.stream().allMatch(each -> each.admits(stated)));
    } catch (IOException e) {
      messages.report(
          use.cause().warning("can't read the licence in " + name + ": " + Messages.causeOf(e)));
      return Optional.empty();
    }
  }
}
