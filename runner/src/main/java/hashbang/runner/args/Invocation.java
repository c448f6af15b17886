package hashbang.runner.args;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/**
 * What must be known of a command line before Kawa acts on it.
 *
 * @param all the arguments as they were given
 * @param forKawa the arguments without Hashbang's own options and the JVM's
 * @param jvmOptions the {@code -D} and {@code -J} options that come before Kawa's, less the {@code
 *     -J}
 * @param own Hashbang's own options
 * @param exportTo the operand of {@code --export}, or the empty string
 * @param options Kawa's options that are not actions, and its {@code name=value} settings
 * @param scripts the files to run or compile
 * @param expressions the operands of {@code -e} and {@code -c}
 * @param loneScript the script's index in {@code forKawa}, if the only action is to compile it as a
 *     whole and run it, or else -1
 * @param skippedLines how many lines of the last script {@code --scriptN} skips
 * @param hasMetaArgument whether the last script's second line holds more arguments
 * @param hasAction whether there is anything to do besides running the forms on standard input
 * @param runsStandardInput whether those forms are run, with or without a prompt
 */
public record Invocation(
    List<String> all,
    List<String> forKawa,
    List<String> jvmOptions,
    Set<OwnOption> own,
    String exportTo,
    List<String> options,
    List<String> scripts,
    List<String> expressions,
    int loneScript,
    int skippedLines,
    boolean hasMetaArgument,
    boolean hasAction,
    boolean runsStandardInput) {

  /** Parses a command line. This opens no file, and leaves it to Kawa to reject a wrong option. */
  public static Invocation of(String... arguments) {
    return new ArgumentParser(List.of(arguments)).parse();
  }

  /** The scanning command, {@code list} or {@code licenses}, or else {@code run}. */
  public String command() {
    String first = own.isEmpty() && !forKawa.isEmpty() ? forKawa.get(0) : "";
    return first.equals("list") || first.equals("licenses") ? first : "run";
  }

  public boolean isScan() {
    return !command().equals("run");
  }

  public boolean has(OwnOption option) {
    return own.contains(option);
  }

  /** The names of the standard dialects that Kawa may switch to, such as {@code r7rs}. */
  public List<String> dialects() {
    List<String> dialects = new ArrayList<>();
    for (String name : List.of("r5rs", "r6rs", "r7rs")) {
      boolean isNamed = hasMetaArgument;
      for (String option : options) {
        isNamed |= option.equalsIgnoreCase("--" + name) || option.equalsIgnoreCase("-" + name);
      }
      if (isNamed) {
        dialects.add(name);
      }
    }
    return dialects;
  }

  /** How many lines Kawa skips of the last script, which may itself say so on its second line. */
  public int skippedLines(byte[] script) {
    if (!hasMetaArgument) {
      return skippedLines;
    }
    String[] lines = new String(script, ISO_8859_1).split("[\r\n]", 3);
    return lines.length < 2 ? 0 : of(lines[1].split("[ \t]+", 0)).skippedLines;
  }
}
