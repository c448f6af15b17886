package hashbang.runner.export;

import hashbang.reader.Diagnostic;
import hashbang.runner.export.start.ExportedProgram;
import hashbang.runner.script.ManifestValue;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.jar.Attributes;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Puts into a jar those of a script's {@code java-options:} that a jar can carry. */
final class CarriedOptions {
  /** The stack size that the launcher gives a run. */
  private static final long USUAL_STACK = 4 << 20;

  private static final Pattern PROPERTY = Pattern.compile("(?s)-D([^=]+)=?(.*)");
  private static final Pattern STACK = Pattern.compile("-Xss(\\d{1,9})([kKmMgG]?)");
  private static final Pattern ACCESS =
      Pattern.compile("--add-(opens|exports)=([\\w.]+/[\\w.]+)=ALL-UNNAMED");

  /** The JVM may have read one of its own properties before any of the jar's code runs. */
  private static final Pattern OF_THE_JVM =
      Pattern.compile(
          "(java|jdk|sun|com\\.sun\\.management|os|user|file|line|path|native|std(in|out|err))\\..*");

  private static final Pattern READ_ON_FIRST_USE =
      Pattern.compile(
          "java\\.(awt|naming|rmi|util\\.logging|util\\.prefs)\\..*|sun\\.(awt|java2d)\\..*"
              + "|jdk\\.(http|httpclient|tls|xml)\\..*|user\\.timezone");

  private CarriedOptions() {}

  /** Adds to {@code settings} and {@code manifest}, and returns a warning for each other option. */
  static List<Diagnostic> carry(
      List<ManifestValue> options, Map<String, String> settings, Attributes manifest, String jar) {
    settings.put(ExportedProgram.STACK, Long.toString(USUAL_STACK));
    List<ManifestValue> left = new ArrayList<>();
    for (ManifestValue option : options) {
      if (!carry(option.text(), settings, manifest)) {
        left.add(option);
      }
    }
    String all = left.stream().map(one -> quoted(one.text())).collect(Collectors.joining(" "));
    String message = "a jar can't carry %s; to apply it, run: java %s -jar %s";
    return left.stream()
        .map(option -> option.warning(message.formatted(option.text(), all, quoted(jar))))
        .toList();
  }

  private static boolean carry(String option, Map<String, String> settings, Attributes manifest) {
    Matcher property = PROPERTY.matcher(option);
    Matcher stack = STACK.matcher(option);
    Matcher access = ACCESS.matcher(option);
    if (property.matches() && canBeSetLate(property.group(1))) {
      settings.put(ExportedProgram.PROPERTY + property.group(1), property.group(2));
    } else if (stack.matches()) {
      String unit = stack.group(2).toLowerCase(Locale.ROOT);
      int shift = 10 * List.of("", "k", "m", "g").indexOf(unit);
      settings.put(ExportedProgram.STACK, Long.toString(Long.parseLong(stack.group(1)) << shift));
    } else if (access.matches()) {
      String name = access.group(1).equals("opens") ? "Add-Opens" : "Add-Exports";
      manifest.merge(new Attributes.Name(name), access.group(2), (some, more) -> some + " " + more);
    } else if (option.equals("--enable-native-access=ALL-UNNAMED")) {
      manifest.putValue("Enable-Native-Access", "ALL-UNNAMED");
    } else {
      return false;
    }
    return true;
  }

  private static boolean canBeSetLate(String property) {
    return !OF_THE_JVM.matcher(property).matches() || READ_ON_FIRST_USE.matcher(property).matches();
  }

  private static String quoted(String word) {
    return word.matches("[\\w@%+=:,./-]+") ? word : "'" + word.replace("'", "'\\''") + "'";
  }
}
