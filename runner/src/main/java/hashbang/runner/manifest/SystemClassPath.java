package hashbang.runner.manifest;

import java.io.File;
import java.lang.reflect.InaccessibleObjectException;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;

/**
 * The JVM's own class path, which can only grow. A class loader of ours would not do for a script's
 * libraries: much of the JDK, such as JDBC's driver manager, looks only in the system's loader or
 * in that of its caller, which is often Kawa.
 */
public final class SystemClassPath {
  private static final String PROPERTY = "java.class.path";

  private SystemClassPath() {}

  /** Adds what a script's own libraries win over: the line editor, and the user's class path. */
  public static void appendDefaults() {
    List<File> entries = new ArrayList<>();
    entries.add(new File(System.getProperty("hashbang.lib", "lib"), "jline.jar"));
    entries.addAll(ofUser());
    append(entries);
  }

  /** The entries of {@code CLASSPATH}, or without it the current folder. */
  public static List<File> ofUser() {
    return parse(Objects.requireNonNullElse(System.getenv("CLASSPATH"), ""));
  }

  static List<File> entries() {
    return parse(System.getProperty(PROPERTY));
  }

  /** Uses the method that the JDK keeps for agents, which the start jar's manifest opens to us. */
  static void append(List<File> entries) {
    ClassLoader loader = SystemClassPath.class.getClassLoader();
    StringBuilder property = new StringBuilder(System.getProperty(PROPERTY));
    try {
      Method append =
          loader.getClass().getDeclaredMethod("appendToClassPathForInstrumentation", String.class);
      append.setAccessible(true);
      for (File entry : entries) {
        append.invoke(loader, entry.getPath());
        property.append(File.pathSeparatorChar).append(entry);
      }
    } catch (ReflectiveOperationException | InaccessibleObjectException e) {
      throw new IllegalStateException("can't extend the class path; start with bin/hashbang", e);
    }
    System.setProperty(PROPERTY, property.toString());
  }

  /** Expands a last name of {@code *}, as the {@code java} command does. */
  private static List<File> parse(String path) {
    List<File> entries = new ArrayList<>();
    for (String entry : path.split(File.pathSeparator, -1)) {
      File file = new File(entry.isEmpty() ? "." : entry);
      if (file.getName().equals("*") && !file.exists()) {
        addJarsIn(Objects.requireNonNullElse(file.getParentFile(), new File(".")), entries);
      } else {
        entries.add(file);
      }
    }
    return entries;
  }

  private static void addJarsIn(File folder, List<File> entries) {
    String[] names = folder.list();
    if (names != null) {
      Arrays.sort(names);
      for (String name : names) {
        if (name.toLowerCase(Locale.ROOT).endsWith(".jar")) {
          entries.add(new File(folder, name));
        }
      }
    }
  }
}
