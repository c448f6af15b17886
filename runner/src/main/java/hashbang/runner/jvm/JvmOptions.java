package hashbang.runner.jvm;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;

import hashbang.runner.host.ExitException;
import hashbang.runner.script.ManifestValue;
import java.nio.charset.Charset;
import java.util.List;

/** Classifies the options of the {@code java} command. */
public final class JvmOptions {
  private static final List<String> CLASS_PATH =
      List.of("-cp", "-classpath", "--class-path", "-Djava.class.path");

  /** Options that run something else. Some write files, so they are refused without a test. */
  private static final List<String> OTHER_WORK =
      List.of("-jar", "-m", "--module", "--source", "-Xshare:dump", "-XX:+DumpSharedSpaces");

  private static final List<String> AGENTS =
      List.of("-javaagent:", "-agentlib:", "-agentpath:", "-Xrun", "-Dcom.sun.management.");
  private static final List<String> EARLY_CLASSES =
      List.of("-Djava.system.class.loader", "-Djava.security.manager");

  private JvmOptions() {}

  /** Refuses an option that would run something else, or that can't be passed. */
  static void check(ManifestValue option) throws ExitException {
    String value = option.text();
    if (CLASS_PATH.contains(nameOf(value))) {
      throw option.error("'" + value + "' can't be a Java option; use 'class-path:'");
    } else if (OTHER_WORK.contains(nameOf(value))) {
      throw option.error(doesNotRun(value));
    } else if (value.indexOf('\0') >= 0 || !encoding().newEncoder().canEncode(value)) {
      throw option.error("'" + value + "' has a character that no argument can have here");
    }
  }

  static String doesNotRun(String option) {
    return "with '" + option + "', Java would not run the script";
  }

  /** Whether it starts code of its own, which may listen on a port or wait for a debugger. */
  static boolean isAgent(String option) {
    return AGENTS.stream().anyMatch(option::startsWith);
  }

  /** Whether it may load a class from the {@code CLASSPATH} before the runner has added that. */
  static boolean loadsClassesEarly(String option) {
    return isAgent(option) || EARLY_CLASSES.contains(nameOf(option));
  }

  static boolean choosesCollector(String option) {
    return option.matches("-XX:[+-]Use(Serial|Parallel|G1|Z|Shenandoah|Epsilon)GC");
  }

  /** The content of a file that {@code java @file} reads as exactly these options. */
  static byte[] asArgumentFile(List<String> options) {
    StringBuilder text = new StringBuilder();
    for (String option : options) {
      String escaped =
          option
              .replace("\\", "\\\\")
              .replace("\"", "\\\"")
              .replace("\n", "\\n")
              .replace("\r", "\\r");
      text.append('"').append(escaped).append("\"\n");
    }
    return text.toString().getBytes(encoding());
  }

  /** The encoding of arguments. Where it is ASCII, the launcher can change it to UTF-8. */
  static Charset encoding() {
    return isAsciiLocale() ? UTF_8 : localeEncoding();
  }

  /** The JVM also falls back to ASCII if any part of the locale is not installed. */
  public static boolean isAsciiLocale() {
    return localeEncoding().equals(US_ASCII);
  }

  private static Charset localeEncoding() {
    String name = System.getProperty("sun.jnu.encoding", "UTF-8");
    return Charset.isSupported(name) ? Charset.forName(name) : UTF_8;
  }

  private static String nameOf(String option) {
    return option.split("=", 2)[0];
  }
}
