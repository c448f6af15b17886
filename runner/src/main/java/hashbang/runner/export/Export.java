package hashbang.runner.export;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import hashbang.directives.manifest.Manifest;
import hashbang.reader.Diagnostic;
import hashbang.reader.Hashbang;
import hashbang.runner.args.Invocation;
import hashbang.runner.boot.KawaBoot;
import hashbang.runner.boot.ManifestCheck;
import hashbang.runner.classpath.ClassPaths;
import hashbang.runner.classpath.HandlerLoader;
import hashbang.runner.deps.JarUse;
import hashbang.runner.deps.Libraries;
import hashbang.runner.deps.Resolver.Jar;
import hashbang.runner.export.start.ExportedProgram;
import hashbang.runner.export.start.JavaCheck;
import hashbang.runner.export.start.ModuleResources;
import hashbang.runner.host.ExitException;
import hashbang.runner.host.Machine;
import hashbang.runner.host.Messages;
import hashbang.runner.kawa.ClassFile;
import hashbang.runner.script.ManifestValue;
import hashbang.runner.script.ScriptManifest;
import hashbang.runner.script.ScriptSource;
import java.io.File;
import java.io.IOException;
import java.net.URL;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.jar.Attributes;

/** Writes one jar that holds a compiled script and all that it needs. */
public final class Export {
  private static final int LEAST_JAVA = 17;

  private final Invocation invocation;
  private final ScriptSource script;
  private final ScriptManifest manifest;
  private final Paperwork paperwork;
  private final Machine machine;
  private final OutputJar output;

  /** The libraries that go into the jar, by their real files, in class-path order. */
  private final Map<File, OpenLibrary> opened = new LinkedHashMap<>();

  /** The absolute names of the sources that the compiler has read, the script first. */
  private final Set<String> sources = new LinkedHashSet<>();

  /** Checks what can be known of the jar before anything is downloaded or compiled. */
  public Export(
      Invocation invocation,
      ScriptSource script,
      ScriptManifest manifest,
      Paperwork paperwork,
      Machine machine)
      throws ExitException {
    this.invocation = invocation;
    this.script = script;
    this.manifest = manifest;
    this.paperwork = paperwork;
    this.machine = machine;
    sources.add(CompiledScript.absoluteName(script));
    try {
      output = new OutputJar(invocation.exportTo());
      output.refuseToReplace(new File(script.name()));
    } catch (IOException | InvalidPathException e) {
      throw failure(e);
    }
  }

  /**
   * Compiles the script and writes the jar.
   *
   * @param options Kawa's options, which hold both for compiling and for running
   * @param libraries what the manifest has put on this JVM's class path
   * @param jars the jars among those, with their licences
   */
  public void write(List<String> options, Libraries libraries, List<JarUse> jars)
      throws ExitException {
    try {
      // A run only warns of a missing entry. An export fails, since its jar would be incomplete.
      for (ManifestValue entry : manifest.get(Manifest.Key.CLASS_PATH)) {
        if (!libraries.files().contains(entry.file())) {
          throw new IOException(
              "it would lack '%s', which class-path: names".formatted(entry.text()));
        }
      }
      CompiledScript compiled = compile(options, libraries);
      try {
        assemble(compiled, options, libraries, jars);
      } finally {
        for (OpenLibrary library : opened.values()) {
          library.close();
        }
      }
    } catch (IOException | InvalidPathException e) {
      throw failure(e);
    }
  }

  private CompiledScript compile(List<String> options, Libraries libraries) throws IOException {
    Messages messages = machine.messages();
    ManifestCheck check = new ManifestCheck(libraries.granted(), libraries.files(), false);
    Hashbang.Builder reader =
        Hashbang.builder()
            .on(
                Manifest.class,
                (lines, directive) -> {
                  boolean isOwn = directive.source().equals(CompiledScript.absoluteName(script));
                  if (!isOwn && KawaBoot.isCompiling(directive)) {
                    check.warnOfUnmet(directive.source(), lines, messages);
                  }
                })
            .warnings(one -> messages.report(underShownName(one)))
            .onSource(source -> sources.add(source.toString()));
    KawaBoot.configure(options, script.name());
    ClassLoader handlers = new HandlerLoader(invocation.scripts(), machine);
    KawaBoot.installReader(reader, handlers, invocation.dialects());
    return new CompiledScript(script);
  }

  private Diagnostic underShownName(Diagnostic one) {
    String name = CompiledScript.shownName(one.source(), script);
    return new Diagnostic(one.severity(), name, one.line(), one.column(), one.message());
  }

  private void assemble(
      CompiledScript compiled, List<String> options, Libraries libraries, List<JarUse> jars)
      throws IOException {
    for (String source : sources) {
      output.refuseToReplace(new File(source));
    }
    List<File> classPath = new ArrayList<>(ClassPaths.ofReaderAndKawa(machine));
    classPath.addAll(libraries.files());
    for (File file : ClassPaths.withReferenced(classPath)) {
      output.refuseToReplace(file);
      if (file.exists()) {
        opened.put(file.getCanonicalFile(), new OpenLibrary(file, path -> !output.is(path)));
      }
    }
    JarContents contents = new JarContents(machine.messages());
    OwnParts.addTo(contents, machine);
    addPapers(contents, jars);
    Map<String, OpenLibrary> folders = folders();
    SortedMap<String, String> settings = settings(compiled, options, libraries);
    ExportedProgram.putList(settings, ModuleResources.FOLDER, folders.keySet());
    Attributes main = contents.manifest.getMainAttributes();
    main.put(Attributes.Name.MANIFEST_VERSION, "1.0");
    main.put(Attributes.Name.MAIN_CLASS, JavaCheck.class.getName());
    CarriedOptions.carry(
            manifest.get(Manifest.Key.JAVA_OPTIONS), settings, main, invocation.exportTo())
        .forEach(machine.messages()::report);
    contents.add(JavaCheck.SETTINGS, PropertiesFile.of(settings));
    compiled.addTo(contents, this::withoutFolder);
    contents.addAll(opened.values());
    folders.forEach((path, folder) -> contents.keepDisplaced(folder, path));
    Path base = new File(CompiledScript.absoluteName(script)).toPath().resolveSibling("");
    OmittedFiles.warning(opened, base).ifPresent(machine.messages()::warn);
    checkComplete(compiled, contents);
    output.write(contents);
  }

  private void addPapers(JarContents contents, List<JarUse> jars) throws IOException {
    List<File> files = sources.stream().map(File::new).filter(File::isFile).toList();
    Paperwork.Papers papers = paperwork.prepare(files, jars, machine);
    contents.add("META-INF/sbom/application.cdx.json", papers.sbom().getBytes(UTF_8));
    for (Map.Entry<File, Map<String, byte[]>> texts : papers.texts().entrySet()) {
      requireNonNull(opened.get(texts.getKey().getCanonicalFile()))
          .addedTexts
          .putAll(texts.getValue());
    }
  }

  /** Kawa puts the names of sources into quoted lists, macros, errors and the debugger's table. */
  private String withoutFolder(String text) {
    boolean isSource =
        sources.contains(text) || sources.contains(text.replace('/', File.separatorChar));
    return isSource && new File(text).isAbsolute() ? new File(text).getName().intern() : text;
  }

  /**
   * The class-path folders, by their paths from the script. Kawa drops a {@code ../} that leads out
   * of the jar, so it is dropped here too.
   */
  private Map<String, OpenLibrary> folders() throws IOException {
    Map<String, OpenLibrary> folders = new LinkedHashMap<>();
    for (ManifestValue entry : manifest.get(Manifest.Key.CLASS_PATH)) {
      Path path = Path.of(entry.text()).normalize();
      File file = entry.file().getCanonicalFile();
      if (!path.isAbsolute() && file.isDirectory()) {
        String name = path.toString().replace(File.separatorChar, '/') + "/";
        folders.putIfAbsent(
            name.replaceFirst("^(/|(\\.\\./)+)", ""), requireNonNull(opened.get(file)));
      }
    }
    return folders;
  }

  /** What {@link ExportedProgram} needs to know. It holds no path of this machine. */
  private SortedMap<String, String> settings(
      CompiledScript compiled, List<String> options, Libraries libraries) {
    SortedMap<String, String> settings = new TreeMap<>();
    settings.put(ExportedProgram.SCRIPT, new File(script.name()).getName());
    compiled.mainClass.ifPresent(name -> settings.put(ExportedProgram.MODULE, name));
    int least = LEAST_JAVA;
    for (ManifestValue version : manifest.get(Manifest.Key.JAVA)) {
      least = Math.max(least, Integer.parseInt(version.text()));
    }
    settings.put(JavaCheck.LEAST_JAVA, Integer.toString(least));

    List<String> classPath = new ArrayList<>();
    manifest
        .get(Manifest.Key.CLASS_PATH)
        .forEach(entry -> classPath.add(new File(entry.text()).getName()));
    for (Jar jar : libraries.jars()) {
      String version = jar.file().getParentFile().getName();
      classPath.add(jar.coordinates().folder() + version + "/" + jar.file().getName());
    }
    List<ManifestValue> granted =
        manifest.get(
            Manifest.Key.DEPENDENCIES,
            Manifest.Key.BOMS,
            Manifest.Key.EXCLUSIONS,
            Manifest.Key.JAVA_OPTIONS);
    ExportedProgram.putList(settings, ExportedProgram.OPTIONS, options);
    ExportedProgram.putList(settings, ExportedProgram.CLASS_PATH, classPath);
    ExportedProgram.putList(
        settings,
        ExportedProgram.GRANTED,
        granted.stream().map(ManifestValue::keyAndText).toList());
    return settings;
  }

  /** The compiler may have seen more than the jar gets: the CLASSPATH, or the command's jars. */
  private void checkComplete(CompiledScript compiled, JarContents contents) throws IOException {
    for (ClassFile file : compiled.classes.values()) {
      for (String used : file.classes()) {
        String entry = used + ".class";
        URL place = contents.has(entry) ? null : ClassLoader.getSystemResource(entry);
        if (place != null && !place.getProtocol().equals("jrt")) {
          throw new IOException(
              "%s uses %s, which its manifest doesn't name; add it to class-path: or dependencies:"
                  .formatted(script.name(), place));
        }
      }
    }
    if (machine.variable("CLASSPATH").isPresent()) {
      machine
          .messages()
          .warn("the CLASSPATH is not exported; name what the script needs of it in class-path:");
    }
  }

  private ExitException failure(Exception cause) {
    return ExitException.failure(
        invocation.exportTo() + " is not written: " + Messages.causeOf(cause));
  }
}
