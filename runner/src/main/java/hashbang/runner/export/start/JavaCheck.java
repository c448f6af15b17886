package hashbang.runner.export.start;

import java.io.IOException;
import java.io.InputStream;
import java.util.Properties;

/**
 * An exported jar's main class. The jar has it marked as a class of Java 8, so that an old JVM can
 * say what is wrong. It must therefore use nothing newer, not even {@code +} on strings.
 */
public final class JavaCheck {
  /** The jar's entry for what the export decided. */
  public static final String SETTINGS = "META-INF/hashbang/program.properties";

  /** The setting for the least Java version. */
  public static final String LEAST_JAVA = "java";

  private JavaCheck() {}

  /** Starts the program if this Java is new enough. */
  public static void main(String[] args) throws IOException, InterruptedException {
    Properties settings = new Properties();
    try (InputStream in = JavaCheck.class.getClassLoader().getResourceAsStream(SETTINGS)) {
      settings.load(in);
    }
    String least = settings.getProperty(LEAST_JAVA);
    String actual = System.getProperty("java.specification.version");
    if (actual.startsWith("1.") || Integer.parseInt(actual) < Integer.parseInt(least)) {
      System.err.printf(
          "This program needs Java %s or later, but this is Java %s.%n", least, actual);
      System.exit(1);
    }
    ExportedProgram.start(settings, args);
  }
}
