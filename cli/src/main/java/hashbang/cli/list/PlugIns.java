package hashbang.cli.list;

import gnu.expr.Language;
import gnu.kawa.io.FilePath;
import gnu.kawa.io.OutPort;
import gnu.kawa.util.ExitCalled;
import gnu.mapping.Environment;
import gnu.text.SyntaxException;
import hashbang.cli.scan.ScanConsole;
import hashbang.directives.manifest.Manifest;
import hashbang.reader.Diagnostic;
import hashbang.reader.Directive;
import hashbang.reader.Hashbang;
import hashbang.runner.classpath.ClassLoaders;
import hashbang.scanner.walk.Causes;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.AccessMode;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.ServiceConfigurationError;
import java.util.jar.JarFile;
import kawa.Shell;
import kawa.standard.Scheme;

/** Loads the jars and Scheme files that {@code --plugin} names, for this thread to scan with. */
final class PlugIns {
  private final ScanConsole console;

  private PlugIns(ScanConsole console) {
    this.console = console;
  }

  /** A reader with the plug-ins' kinds, or nothing once a failure has been reported. */
  static Optional<Hashbang> load(List<String> files, ScanConsole console) throws IOException {
    // What a plug-in prints must not get into the listing, which doesn't go through System.out.
    System.setOut(System.err);
    // From here on, Scheme's "exit" throws, where it would end the command as if all were well.
    ExitCalled.push();
    return new PlugIns(console).loadAll(files);
  }

  /** Kawa's ports hold back an unfinished line. */
  static void flushTheirOutput() {
    OutPort.outDefault().flush();
    OutPort.errDefault().flush();
  }

  private Optional<Hashbang> loadAll(List<String> files) throws IOException {
    int standard = Hashbang.handlersInForce().size();
    List<String> jars = files.stream().filter(PlugIns::isJar).toList();
    if (!addToClassPath(jars)) {
      return Optional.empty();
    }
    Scheme scheme = Scheme.getInstance();
    Language.setDefaults(scheme);
    Hashbang reader = Hashbang.builder().on(Manifest.class, this::warnOfManifest).build();
    reader.install(List.of(scheme));
    try {
      Hashbang.handlersInForce();
    } catch (ServiceConfigurationError | LinkageError broken) {
      Throwable cause = broken.getCause();
      refuse(String.join(" or ", jars), broken.getMessage() + (cause == null ? "" : ": " + cause));
      return Optional.empty();
    }
    for (String file : files) {
      if (!isJar(file) && !run(file, scheme.getEnvironment())) {
        return Optional.empty();
      }
    }
    if (Hashbang.handlersInForce().size() == standard) {
      console.note(
          "warning - no plug-in adds a kind; a Scheme file must call add-line-directive-kind!, and a jar must offer a DirectiveHandler as a service");
    }
    return Optional.of(reader);
  }

  private static boolean isJar(String file) {
    return file.toLowerCase(Locale.ROOT).endsWith(".jar");
  }

  /** One loader has them all, so that a plug-in's libraries can be given as plug-ins too. */
  private boolean addToClassPath(List<String> jars) throws IOException {
    List<File> files = new ArrayList<>();
    for (String jar : jars) {
      try {
        File file = readable(jar).toFile();
        new JarFile(file).close(); // A class loader would skip a damaged jar in silence.
        files.add(file);
      } catch (IOException | InvalidPathException e) {
        return refuse(jar, Causes.of(e));
      }
    }
    Thread.currentThread()
        .setContextClassLoader(ClassLoaders.over(PlugIns.class.getClassLoader(), files));
    return true;
  }

  private boolean run(String file, Environment environment) {
    InputStream source;
    try {
      source = Files.newInputStream(readable(file));
    } catch (IOException | InvalidPathException e) {
      return refuse(file, Causes.of(e));
    }
    try (source) {
      return Shell.runFile(source, FilePath.valueOf(file), environment, false, 0)
          || refuse(file, "it has errors");
    } catch (SyntaxException e) {
      console.note(Objects.requireNonNullElse(e.getMessage(), "syntax error").strip());
      return refuse(file, "it has errors");
    } catch (ExitCalled e) {
      return refuse(file, "it called exit");
    } catch (Throwable thrown) {
      return refuse(file + lineIn(file, thrown), thrown.toString());
    } finally {
      flushTheirOutput();
    }
  }

  private Path readable(String file) throws IOException {
    Path path = console.environment().locate(Path.of(file));
    if (Files.isDirectory(path)) {
      throw new IOException("it is a folder, not a Scheme file or a jar");
    }
    path.getFileSystem().provider().checkAccess(path, AccessMode.READ);
    return path;
  }

  /** ":LINE" for the innermost frame that is in {@code file}, or "". */
  private static String lineIn(String file, Throwable thrown) {
    String name = String.valueOf(Path.of(file).getFileName());
    for (StackTraceElement frame : thrown.getStackTrace()) {
      if (name.equals(frame.getFileName()) && frame.getLineNumber() > 0) {
        return ":" + frame.getLineNumber();
      }
    }
    return "";
  }

  private void warnOfManifest(Manifest manifest, Directive directive) {
    console.report(
        directive.diagnostic(
            Diagnostic.Severity.WARNING,
            0,
            "a plug-in's manifest doesn't act; give each jar that it needs with --plugin"));
  }

  private boolean refuse(String file, String cause) {
    console.trouble("can't load the plug-in " + file + ": " + cause);
    return false;
  }
}
