package hashbang.runner.classpath;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import hashbang.runner.host.Machine;
import java.io.File;
import java.io.IOException;
import java.net.MalformedURLException;
import java.net.URL;
import java.net.URLDecoder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.jar.JarFile;
import java.util.jar.Manifest;
import java.util.stream.Stream;

/** Reads class paths as the JVM reads them. */
public final class ClassPaths {
  private ClassPaths() {}

  /** The entries of {@code CLASSPATH}, or without it the current folder. */
  public static List<File> ofUser(Machine machine) {
    return of(machine.variable("CLASSPATH").orElse("").split(File.pathSeparator, -1));
  }

  /** Hashbang's three libraries and Kawa, in the order in which a run has them. */
  public static List<File> ofReaderAndKawa(Machine machine) {
    return Stream.of("hashbang-reader", "hashbang-directives", "hashbang-srfi", "kawa")
        .map(name -> machine.library(name + ".jar"))
        .toList();
  }

  /** An empty entry is the current folder, and a last name of {@code *} is a folder's jars. */
  public static List<File> of(String... entries) {
    List<File> files = new ArrayList<>();
    for (String entry : entries) {
      File file = new File(entry.isEmpty() ? "." : entry);
      if (file.getName().equals("*") && !file.exists()) {
        addJarsIn(requireNonNullElse(file.getParentFile(), new File(".")), files);
      } else {
        files.add(file);
      }
    }
    return files;
  }

  /**
   * The {@code entries}, with each jar followed by the files that its {@code Class-Path} attribute
   * names, whether or not those exist. Each file is listed once.
   */
  public static List<File> withReferenced(List<File> entries) throws IOException {
    Map<File, File> byRealFile = new LinkedHashMap<>();
    for (File entry : entries) {
      addWithReferenced(entry, entry.getCanonicalFile(), byRealFile);
    }
    return List.copyOf(byRealFile.values());
  }

  /**
   * Adds {@code entry} and what it refers to, relative to {@code base}. For a jar that is a
   * symbolic link, the JVM starts from the link's target if the jar is on the class path itself,
   * and from the link if another jar named it.
   */
  private static void addWithReferenced(File entry, File base, Map<File, File> byRealFile)
      throws IOException {
    if (byRealFile.putIfAbsent(entry.getCanonicalFile(), entry) != null) {
      return;
    }
    for (String reference : classPathAttribute(entry).replace('\t', ' ').split(" ", -1)) {
      try {
        // The JVM takes these for URLs, which allow characters such as '[' that URIs don't.
        URL url = new URL(base.toURI().toURL(), reference);
        if (!reference.isEmpty() && url.getProtocol().equals("file")) {
          File file = new File(URLDecoder.decode(url.getFile().replace("+", "%2B"), UTF_8));
          addWithReferenced(file, file, byRealFile);
        }
      } catch (MalformedURLException | IllegalArgumentException notAFile) {
        // The JVM ignores it too.
      }
    }
  }

  private static String classPathAttribute(File file) {
    if (!file.isFile()) {
      return "";
    }
    try (JarFile jar = new JarFile(file, false)) {
      Manifest manifest = requireNonNullElse(jar.getManifest(), new Manifest());
      return requireNonNullElse(manifest.getMainAttributes().getValue("Class-Path"), "");
    } catch (IOException notAJar) {
      return "";
    }
  }

  private static void addJarsIn(File folder, List<File> files) {
    String[] names = requireNonNullElse(folder.list(), new String[0]);
    Arrays.sort(names);
    for (String name : names) {
      if (name.toLowerCase(Locale.ROOT).endsWith(".jar")) {
        files.add(new File(folder, name));
      }
    }
  }
}
