package hashbang.runner.export;

import static java.util.Objects.requireNonNull;

import hashbang.directives.manifest.Manifest;
import hashbang.reader.Diagnostic;
import hashbang.reader.Directive;
import hashbang.reader.Hashbang;
import hashbang.runner.export.start.JavaCheck;
import hashbang.runner.export.start.ModuleResources;
import hashbang.runner.export.start.Program;
import hashbang.runner.manifest.Manifests;
import hashbang.runner.manifest.Request;
import hashbang.runner.manifest.SystemClassPath;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URL;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemLoopException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.jar.Attributes;

/** Writes one jar that holds a compiled script and all that it needs. */
public final class Export {
  private static final int LEAST_JAVA = 17;

  private final Script script;
  private final String jar;
  private final Manifests manifests;
  private final Map<Manifest.Key, List<Request>> requests = new EnumMap<>(Manifest.Key.class);
  private final Map<File, Library> libraries = new LinkedHashMap<>();
  private final Set<String> sources = new HashSet<>();
  private final JarContents contents = new JarContents(Export::warn);

  /** The {@code manifests} must have collected the script's, and not yet applied it. */
  public Export(Script script, String jar, Manifests manifests) {
    this.script = script;
    this.jar = jar;
    this.manifests = manifests;
    sources.add(script.absoluteName());
    for (Manifest.Key key : Manifest.Key.values()) {
      requests.put(key, manifests.collected(key));
    }
  }

  /**
   * Writes the jar, or says why not.
   *
   * @param handlers where to look for directive handlers
   * @return the exit status
   */
  public int write(ClassLoader handlers) {
    try {
      Target target = new Target(jar);
      target.refuseToReplace(new File(script.name()));
      Program.configureKawa(script.options(), script.baseName());
      if (!manifests.apply()) {
        return 1;
      }
      checkClassPath();
      installReader(handlers);
      assemble(CompiledScript.of(script), target);
      return 0;
    } catch (UncheckedIOException e) {
      return fail(reason(requireNonNull(e.getCause())));
    } catch (ExportException | IOException | InvalidPathException e) {
      return fail(reason(e));
    }
  }

  /** A run goes on after its warning, but a jar would be passed on with a part missing. */
  private void checkClassPath() throws ExportException {
    for (Request entry : requested(Manifest.Key.CLASS_PATH)) {
      if (!SystemClassPath.libraries().contains(script.beside(entry.value()))) {
        throw new ExportException(
            "it would lack '%s', which class-path: names".formatted(entry.value()));
      }
    }
  }

  private void installReader(ClassLoader handlers) {
    Thread thread = Thread.currentThread();
    ClassLoader usual = thread.getContextClassLoader();
    thread.setContextClassLoader(handlers);
    try {
      Hashbang.builder()
          .on(Manifest.class, this::checkImported)
          .warnings(this::show)
          .onSource(source -> sources.add(source.toString()))
          .build()
          .install(Program.languages());
    } finally {
      thread.setContextClassLoader(usual);
    }
  }

  private void checkImported(Manifest manifest, Directive directive) {
    if (!directive.source().equals(script.absoluteName())) {
      manifests.warnIfUnmet(directive.source(), manifest);
    }
  }

  private void show(Diagnostic one) {
    System.err.println(
        new Diagnostic(
            one.severity(), script.shown(one.source()), one.line(), one.column(), one.message()));
  }

  private void assemble(CompiledScript compiled, Target target)
      throws ExportException, IOException {
    for (String source : sources) {
      target.refuseToReplace(new File(source));
    }
    try {
      for (File file : OwnParts.jars()) {
        open(file, target);
      }
      for (File file : SystemClassPath.libraries()) {
        open(file, target);
      }
      OwnParts.addTo(contents);
      Map<String, Library> folders = folders();
      contents.add(JavaCheck.SETTINGS, PropertiesFile.of(settle(compiled, folders.keySet())));
      for (Map.Entry<String, ClassFile> entry : compiled.classes().entrySet()) {
        contents.add(entry.getKey(), entry.getValue().withoutFolders(sources));
      }
      for (Library library : libraries.values()) {
        contents.add(library);
      }
      folders.forEach((path, folder) -> contents.keepDisplaced(folder, path));
      LeftOut.warning(libraries, script.beside(".").toPath()).ifPresent(Export::warn);
      checkComplete(compiled);
      target.write(contents);
    } finally {
      for (Library library : libraries.values()) {
        library.close();
      }
    }
  }

  private void open(File file, Target target) throws ExportException, IOException {
    target.refuseToReplace(file);
    File real = file.getCanonicalFile();
    if (!real.exists() || libraries.containsKey(real)) {
      return;
    }
    Library library;
    try {
      library = new Library(file, path -> !target.is(path));
    } catch (IOException e) {
      throw new ExportException("can't read " + file + " as a jar: " + reason(e));
    }
    libraries.put(real, library);
    for (File next : library.classPath()) {
      open(next, target);
    }
  }

  /**
   * The class-path folders, by their paths from the script. Kawa drops a {@code ../} that leads out
   * of the jar, so these do too.
   */
  private Map<String, Library> folders() throws IOException {
    Map<String, Library> folders = new LinkedHashMap<>();
    for (Request entry : requested(Manifest.Key.CLASS_PATH)) {
      Path path = Path.of(entry.value()).normalize();
      File file = script.beside(entry.value()).getCanonicalFile();
      if (!path.isAbsolute() && file.isDirectory()) {
        String name = path.toString().replace(File.separatorChar, '/') + "/";
        folders.putIfAbsent(
            name.replaceFirst("^(/|(\\.\\./)+)", ""), requireNonNull(libraries.get(file)));
      }
    }
    return folders;
  }

  /** Fills in the manifest, and returns the settings that the jar starts by. */
  private SortedMap<String, String> settle(CompiledScript compiled, Set<String> folders) {
    SortedMap<String, String> settings = new TreeMap<>();
    settings.put(Program.SCRIPT, script.baseName());
    compiled.module().ifPresent(name -> settings.put(Program.MODULE, name));
    for (int i = 0; i < script.options().size(); i++) {
      settings.put(Program.OPTION + i, script.options().get(i));
    }
    for (Manifest.Key key :
        List.of(Manifest.Key.DEPENDENCIES, Manifest.Key.BOMS, Manifest.Key.EXCLUSIONS)) {
      requested(key).forEach(request -> settings.put(Program.HOLDS + request.value(), ""));
    }
    for (File library : SystemClassPath.libraries()) {
      if (library.isFile()) {
        settings.put(Program.HOLDS + library.getName(), "");
      }
    }
    int number = 0;
    for (String folder : folders) {
      settings.put(ModuleResources.FOLDER + number++, folder);
    }
    int least = LEAST_JAVA;
    for (Request version : requested(Manifest.Key.JAVA)) {
      least = Math.max(least, Integer.parseInt(version.value()));
    }
    settings.put(JavaCheck.LEAST_JAVA, Integer.toString(least));

    Attributes main = contents.manifest.getMainAttributes();
    main.put(Attributes.Name.MANIFEST_VERSION, "1.0");
    main.put(Attributes.Name.MAIN_CLASS, JavaCheck.class.getName());
    JavaOptions.carry(requested(Manifest.Key.JAVA_OPTIONS), settings, main, jar);
    return settings;
  }

  private List<Request> requested(Manifest.Key key) {
    return requireNonNull(requests.get(key));
  }

  /**
   * The compiler may have seen more than the jar gets: the CLASSPATH, or the command's own jars.
   */
  private void checkComplete(CompiledScript compiled) throws ExportException {
    for (ClassFile file : compiled.classes().values()) {
      for (String used : file.uses()) {
        URL place = contents.has(used) ? null : ClassLoader.getSystemResource(used);
        if (place != null && !place.getProtocol().equals("jrt")) {
          throw new ExportException(
              "%s uses %s, which its manifest doesn't name; add it to class-path: or dependencies:"
                  .formatted(script.name(), place));
        }
      }
    }
    if (!System.getenv().getOrDefault("CLASSPATH", "").isEmpty()) {
      warn("the CLASSPATH is not exported; name what the script needs of it in class-path:");
    }
  }

  private int fail(String reason) {
    System.err.println(Diagnostic.printable("hashbang: " + jar + " is not written: " + reason));
    return 1;
  }

  private static String reason(Exception e) {
    if (e instanceof AccessDeniedException denied) {
      return "no permission for " + denied.getFile();
    }
    return e instanceof FileSystemLoopException
        ? "a link leads in a circle at " + e.getMessage()
        : String.valueOf(e.getMessage());
  }

  private static void warn(String message) {
    System.err.println(Diagnostic.printable("hashbang: warning: " + message));
  }
}
