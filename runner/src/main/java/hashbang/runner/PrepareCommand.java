package hashbang.runner;

import hashbang.runner.args.Invocation;
import hashbang.runner.host.ExitException;
import hashbang.runner.host.Machine;
import hashbang.runner.jvm.JavaCommand;
import hashbang.runner.jvm.JvmOptions;
import hashbang.runner.jvm.JvmPlan;
import hashbang.runner.jvm.PreparedStart;
import hashbang.runner.jvm.UserOptions;
import hashbang.runner.jvm.WantedJvm;
import hashbang.runner.script.ScriptManifest;
import hashbang.runner.script.ScriptSource;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * What {@code bin/hashbang} runs when it has no {@link PreparedStart} for a command line. It prints
 * the shell code that starts the JVM.
 *
 * @param start the folder to keep that code in
 * @param java the usual {@code java} command
 * @param variables the JVM's options from the environment, which the launcher has kept from this
 *     JVM
 * @param script the script if its header may choose the JVM, and otherwise the empty string
 * @param isForeign whether an argument or a folder has a character outside ASCII
 * @param locale the locale that the launcher has switched to, or the empty string
 */
record PrepareCommand(
    File start, String java, String variables, String script, boolean isForeign, String locale) {
  /** Asks the launcher to try again in a UTF-8 locale. */
  private static final int NEEDS_UTF_8 = 3;

  /** The arguments are the components, and then Hashbang's own command line. */
  public static void main(String[] args) {
    PrepareCommand command =
        new PrepareCommand(
            new File(args[0]), args[1], args[2], args[3], !args[4].isEmpty(), args[5]);
    Invocation invocation = Invocation.of(Arrays.copyOfRange(args, 6, args.length));
    Optional<byte[]> code = command.run(invocation, Machine.actual());
    code.ifPresent(System.out::writeBytes);
    System.out.flush();
    System.exit(code.isPresent() ? 0 : NEEDS_UTF_8);
  }

  /** The shell code, or nothing if the locale must be changed first. */
  private Optional<byte[]> run(Invocation invocation, Machine machine) {
    JvmPlan usual = JvmPlan.usual(java, machine);
    Optional<JvmPlan> planned =
        script.isEmpty() ? Optional.of(usual) : plan(usual, invocation, machine);
    JvmPlan plan = planned.orElse(usual);
    boolean isAscii = JvmOptions.isAsciiLocale();
    boolean wantsUtf8 = invocation.isScan() || isForeign || namesUtf8(machine) || plan.needsUtf8();
    if (isAscii && wantsUtf8 && locale.isEmpty()) {
      return Optional.empty();
    }
    UserOptions user = UserOptions.of(variables, invocation.jvmOptions());
    JavaCommand command = new JavaCommand(invocation.command(), plan, user, machine);
    // If the other locale is missing too, the user's stays.
    return Optional.of(
        new PreparedStart(start).prepare(command, isAscii ? "" : locale, planned.isPresent()));
  }

  /** There is no plan for a manifest that is at fault. The run itself will say why. */
  private Optional<JvmPlan> plan(JvmPlan usual, Invocation invocation, Machine machine) {
    // What the launcher took for the script may be the operand of an option.
    if (!invocation.scripts().equals(List.of(script)) || !invocation.expressions().isEmpty()) {
      return Optional.empty();
    }
    try {
      ScriptManifest manifest = ScriptManifest.of(ScriptSource.readAll(invocation, true));
      Path folder = machine.cache("starts").writablePath();
      return Optional.of(usual.suiting(WantedJvm.of(manifest), folder, machine));
    } catch (ExitException | IOException e) {
      return Optional.empty();
    }
  }

  private static boolean namesUtf8(Machine machine) {
    return Stream.of("LC_ALL", "LC_CTYPE", "LANG")
        .flatMap(name -> machine.variable(name).stream())
        .limit(1)
        .anyMatch(name -> name.matches("(?is).*utf[-_]?8.*"));
  }
}
