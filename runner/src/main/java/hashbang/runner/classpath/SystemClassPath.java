package hashbang.runner.classpath;

import static java.util.Objects.requireNonNull;

import java.io.File;
import java.io.IOException;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.InaccessibleObjectException;
import java.lang.reflect.Method;
import java.net.URL;
import java.net.URLClassLoader;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The JVM's own class path: the start jar, then the script's libraries, then the rest. The
 * libraries can't have a class loader of their own, because much of the JDK, such as JDBC's driver
 * manager, looks only in the system's loader or in that of its caller, which is often Kawa.
 *
 * <p>This reaches into {@code jdk.internal.loader}, which the launcher has opened. Where that
 * fails, the entries go into a class loader of their own after all.
 */
public final class SystemClassPath {
  private static final String PROPERTY = "java.class.path";
  private static final ClassLoader LOADER = SystemClassPath.class.getClassLoader();
  private static final @Nullable Method APPEND = findAppend();

  /** The index of the first entry after the script's libraries. */
  private static int endOfLibraries = 1;

  private SystemClassPath() {}

  /** All the entries, in order. */
  public static List<File> entries() {
    List<File> entries = new ArrayList<>();
    for (String entry : System.getProperty(PROPERTY).split(File.pathSeparator, -1)) {
      entries.add(new File(entry));
    }
    return entries;
  }

  /** Whether the JDK's class loader can be extended. */
  public static boolean isOpen() {
    return APPEND != null;
  }

  /** Adds entries at the very end. */
  public static synchronized void append(List<File> more) {
    try {
      for (File entry : more) {
        if (APPEND == null) {
          Fallback.INSTANCE.add(entry);
        } else {
          APPEND.invoke(LOADER, entry.getPath());
        }
      }
    } catch (ReflectiveOperationException | IOException e) {
      throw new IllegalStateException("can't extend this JVM's class path", e);
    }
    publish(entries().size(), more);
  }

  /** Adds entries after the script's earlier libraries. */
  public static synchronized void addLibraries(List<File> libraries) {
    if (libraries.isEmpty()) {
      return;
    } else if (entries().size() > endOfLibraries && insert(endOfLibraries, libraries)) {
      publish(endOfLibraries, libraries);
    } else {
      append(libraries);
    }
    endOfLibraries += libraries.size();
  }

  /** The JDK's list can only grow at its end, so this replaces the whole list, if it can. */
  private static boolean insert(int index, List<File> more) {
    try {
      Field field = requireNonNull(LOADER.getClass().getSuperclass()).getDeclaredField("ucp");
      field.setAccessible(true);
      Class<?> type = field.getType();
      URL[] old = (URL[]) type.getMethod("getURLs").invoke(field.get(LOADER));
      List<URL> urls = new ArrayList<>(Arrays.asList(old));
      for (int i = 0; i < more.size(); i++) {
        urls.add(index + i, more.get(i).getCanonicalFile().toURI().toURL());
      }
      Constructor<?> empty = type.getDeclaredConstructor(String.class, boolean.class);
      empty.setAccessible(true);
      Object list = empty.newInstance(null, false);
      for (URL url : urls) {
        type.getMethod("addURL", URL.class).invoke(list, url);
      }
      field.set(LOADER, list);
      return true;
    } catch (ReflectiveOperationException | InaccessibleObjectException | IOException e) {
      return false;
    }
  }

  /** Libraries that scan the class path read this property. */
  private static void publish(int index, List<File> more) {
    List<File> entries = entries();
    entries.addAll(index, more);
    List<String> names = new ArrayList<>();
    for (File entry : entries) {
      names.add(entry.getPath());
    }
    System.setProperty(PROPERTY, String.join(File.pathSeparator, names));
  }

  /** The method that the JDK keeps for agents. */
  private static @Nullable Method findAppend() {
    try {
      Method append =
          LOADER.getClass().getDeclaredMethod("appendToClassPathForInstrumentation", String.class);
      return append.trySetAccessible() ? append : null;
    } catch (NoSuchMethodException e) {
      return null;
    }
  }

  /** Makes Kawa look in the entries that a closed class loader can't take. */
  public static void reachFromThisThread() {
    if (APPEND == null) {
      Thread.currentThread().setContextClassLoader(Fallback.INSTANCE);
    }
  }

  private static final class Fallback extends URLClassLoader {
    static final Fallback INSTANCE = new Fallback();

    Fallback() {
      super(new URL[0], LOADER);
    }

    void add(File entry) throws IOException {
      addURL(entry.toURI().toURL());
    }
  }
}
