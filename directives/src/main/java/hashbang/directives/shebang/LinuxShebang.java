package hashbang.directives.shebang;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/** Tells from a shebang's text why it won't start its program on Linux, with GNU env. */
public final class LinuxShebang {
  private static final int MAX_BYTES = 255;
  private static final String GUILE_END = "!#";
  private static final Pattern SIGNAL =
      Pattern.compile(
          "(?i)|.*\\$\\{.*|(SIG)?(0*[1-9]\\d*|HUP|INT|QUIT|ILL|TRAP|ABRT|IOT|BUS|FPE|KILL|USR[12]|SEGV"
              + "|PIPE|ALRM|TERM|STKFLT|CH?LD|CONT|STOP|TSTP|TTIN|TTOU|URG|XCPU|XFSZ|VTALRM|PROF"
              + "|WINCH|POLL|IO|PWR|SYS|RTMIN(\\+\\d+)?|RTMAX(-\\d+)?)");

  private LinuxShebang() {}

  /**
   * Returns a message for each fault, with its remedy. Whether the program exists is not checked.
   *
   * @param kernelLine the file from its {@code #!} to just before its first LF, with any CR
   */
  public static List<String> faults(String kernelLine) {
    int carriageReturn = kernelLine.indexOf('\r');
    String line = carriageReturn < 0 ? kernelLine : kernelLine.substring(0, carriageReturn);
    String[] parts = line.substring("#!".length()).strip().split("[ \t]+", 2);
    String argument = parts.length > 1 ? parts[1] : "";
    boolean isEnv = parts[0].endsWith("/env");
    EnvArguments env = EnvArguments.onLinux(isEnv ? argument : "");

    List<String> faults = new ArrayList<>();
    // To env -S, the CR of a CRLF is a blank.
    if (carriageReturn >= 0 && !(env.isSplit() && carriageReturn == kernelLine.length() - 1)) {
      faults.add(
          "this shebang ends in CR, which the kernel takes as part of it; save the file with LF line ends");
    }
    if (line.getBytes(UTF_8).length > MAX_BYTES) {
      faults.add("Linux reads only the first 255 bytes of a shebang; shorten it");
    }
    if (line.strip().endsWith(GUILE_END) && (!env.isSplit() || passesGuileEnd(env))) {
      faults.add(
          "Linux takes the final '!#' as part of the command; remove it, or write 'env -S PROGRAM # !#', where env skips it");
    } else if (isEnv) {
      envFault(env, argument).ifPresent(faults::add);
    }
    return faults;
  }

  private static boolean passesGuileEnd(EnvArguments env) {
    List<String> words = env.commandLine();
    return !words.isEmpty() && words.get(words.size() - 1).endsWith(GUILE_END);
  }

  private static Optional<String> envFault(EnvArguments env, String argument) {
    if (!env.isSplit() && argument.chars().anyMatch(c -> " \t\"'\\$".indexOf(c) >= 0)) {
      String how = argument.contains(" ") || argument.contains("\t") ? "as one word" : "as written";
      return Optional.of(
          "Linux gives env '" + argument + "' " + how + "; write 'env -S " + argument + "'");
    }
    return env.fault().or(() -> signalFault(env)).or(() -> programFault(env.commandLine()));
  }

  private static Optional<String> signalFault(EnvArguments env) {
    return env.signals().stream()
        .flatMap(list -> List.of(list.split(",")).stream())
        .filter(signal -> !SIGNAL.matcher(signal).matches())
        .findFirst()
        .map(signal -> "env knows no signal '" + signal + "'; name one such as PIPE");
  }

  private static Optional<String> programFault(List<String> commandLine) {
    String program = commandLine.isEmpty() ? "" : commandLine.get(0);
    if (program.isEmpty()) {
      return Optional.of("this shebang gives env no program to run; name one");
    } else if (program.startsWith("-")) {
      return Optional.of("env takes '" + program + "' for the program here; put its options first");
    } else if (program.startsWith("~")) {
      return Optional.of("env doesn't expand '~'; write ${HOME}, after -S");
    }
    return Optional.empty();
  }
}
