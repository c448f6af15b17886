package hashbang.runner.export;

import hashbang.runner.host.Messages;
import java.io.Closeable;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.jar.Attributes;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.jar.Manifest;
import org.jspecify.annotations.Nullable;

/** A jar or a folder on the class path, open for reading. */
final class OpenLibrary implements Closeable {
  private final File file;

  /** Its files, by their names in a jar. */
  final SortedMap<String, EntryContent> entries = new TreeMap<>();

  /** Its folders, each with a slash at the end. An empty one can be looked up too. */
  final Set<String> folders = new HashSet<>();

  /** The dot files, dot folders and jars that lie in a folder, which are not among its entries. */
  final List<Path> leftOut = new ArrayList<>();

  /** The texts of its licences by their ids, if it has no licence file of its own. */
  final Map<String, byte[]> addedTexts = new HashMap<>();

  private final @Nullable JarFile jar;
  private final Manifest manifest;

  /** Opens {@code file}. Of a folder's files, only those that are {@code wanted} are seen. */
  OpenLibrary(File file, Predicate<Path> wanted) throws IOException {
    this.file = file;
    if (file.isDirectory()) {
      jar = null;
      manifest = new Manifest();
      list(file.toPath(), wanted, new HashSet<>());
      return;
    }
    try {
      JarFile opened = new JarFile(file, false);
      jar = opened;
      manifest = Objects.requireNonNullElse(opened.getManifest(), new Manifest());
      for (JarEntry entry : Collections.list(opened.entries())) {
        if (entry.isDirectory()) {
          folders.add(entry.getName());
        } else {
          entries.put(entry.getName(), () -> read(opened, entry));
        }
      }
    } catch (IOException e) {
      throw new IOException("can't read " + file + " as a jar: " + Messages.causeOf(e));
    }
  }

  /** Its name in the jar. A folder's own name is not used, since it differs between checkouts. */
  String label() {
    return jar == null ? "class-path" : file.getName().replaceFirst("(?<=.)\\.jar$", "");
  }

  boolean isMultiRelease() {
    return Boolean.parseBoolean(
        manifest.getMainAttributes().getValue(Attributes.Name.MULTI_RELEASE));
  }

  /** What the manifest says of the package in {@code folder}, or null. */
  @Nullable String attribute(String folder, Attributes.Name name) {
    Attributes own = manifest.getAttributes(folder);
    boolean overrides = own != null && own.containsKey(name);
    return (overrides ? own : manifest.getMainAttributes()).getValue(name);
  }

  @Override
  public void close() throws IOException {
    if (jar != null) {
      jar.close();
    }
  }

  /** Lists a folder, following links. {@code above} has the real paths of the folders around it. */
  private void list(Path folder, Predicate<Path> wanted, Set<Path> above) throws IOException {
    if (!above.add(folder.toRealPath())) {
      throw new IOException("a link leads in a circle at " + folder);
    }
    try (DirectoryStream<Path> children = Files.newDirectoryStream(folder)) {
      for (Path path : children) {
        String name = file.toPath().relativize(path).toString().replace(File.separatorChar, '/');
        boolean isFile = Files.isRegularFile(path) && wanted.test(path);
        boolean isJar = isFile && name.toLowerCase(Locale.ROOT).endsWith(".jar");
        if (isJar || (path.toFile().getName().startsWith(".") && wanted.test(path))) {
          leftOut.add(path);
        } else if (isFile) {
          entries.put(name, () -> Files.readAllBytes(path));
        } else if (Files.isDirectory(path)) {
          folders.add(name + "/");
          list(path, wanted, new HashSet<>(above));
        }
      }
    }
  }

  private byte[] read(JarFile from, JarEntry entry) throws IOException {
    try (InputStream in = from.getInputStream(entry)) {
      return in.readAllBytes();
    } catch (IOException e) {
      throw new IOException(file + ": " + entry + ": " + e.getMessage(), e);
    }
  }
}
