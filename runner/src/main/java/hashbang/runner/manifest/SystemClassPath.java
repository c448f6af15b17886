package hashbang.runner.manifest;

import java.io.File;
import java.lang.reflect.InaccessibleObjectException;
import java.lang.reflect.Method;
import java.util.List;
import java.util.stream.Stream;

/**
 * The JVM's own class path, which can only grow. A class loader of ours would not do for a script's
 * libraries: much of the JDK, such as JDBC's driver manager, looks only in the system's loader or
 * in that of its caller, which is often Kawa.
 */
public final class SystemClassPath {
  private static final String PROPERTY = "java.class.path";

  private SystemClassPath() {}

  static List<File> entries() {
    return Stream.of(System.getProperty(PROPERTY).split(File.pathSeparator))
        .map(File::new)
        .toList();
  }

  /** Uses the method that the JDK keeps for agents, which the start jar's manifest opens to us. */
  public static void append(List<File> entries) {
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
}
