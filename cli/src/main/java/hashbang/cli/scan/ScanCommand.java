package hashbang.cli.scan;

import hashbang.scanner.walk.Selection;
import hashbang.scanner.walk.Walk;
import java.io.IOException;
import java.util.List;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;

/** The command line that the scanning commands have in common, and their exit statuses. */
public final class ScanCommand {
  /** A wrong call or an unreadable path. */
  public static final int TROUBLE = 2;

  private static final String EXCLUDE = "--exclude";
  private static final String MORE_MEMORY = "; give the JVM more, as in 'hashbang -J-Xmx8g'";

  private ScanCommand() {}

  /** A command's own work. */
  public interface Body {
    /** Does the work, and leaves the exit status in {@code console}. */
    void run(ParseResult options, List<String> paths, ScanConsole console) throws IOException;
  }

  /** Parses {@code args} and runs {@code body}. Annotations would take longer than a small scan. */
  public static int run(
      String name,
      String description,
      List<OptionSpec> options,
      String[] args,
      ScanConsole console,
      Body body) {
    CommandSpec spec = CommandSpec.create().name("hashbang " + name);
    spec.usageMessage()
        .description(description)
        .sortOptions(false)
        .footer(
            "%nExit status: 0 fine or only warnings, 1 errors found, 2 a wrong call or an unreadable path.");
    options.forEach(spec::addOption);
    spec.addOption(
        repeated(
            EXCLUDE,
            "PATTERN",
            "Skip what fits this gitignore pattern in each named folder. It repeats."));
    spec.addOption(
        OptionSpec.builder("-h", "--help").usageHelp(true).description("Show this help.").build());
    spec.addPositional(
        PositionalParamSpec.builder()
            .paramLabel("PATH")
            .arity("1..*")
            .required(true)
            .type(String[].class)
            .description("A file, a folder to search for Scheme files, or - for standard input.")
            .build());
    CommandLine command = new CommandLine(spec).setExpandAtFiles(false);
    try {
      ParseResult parsed = command.parseArgs(args);
      if (parsed.isUsageHelpRequested()) {
        console.text().write(command.getUsageMessage(CommandLine.Help.Ansi.OFF));
      } else {
        body.run(parsed, List.of(spec.positionalParameters().get(0).<String[]>getValue()), console);
      }
      console.flush();
    } catch (ParameterException e) {
      console.trouble(e.getMessage() + "; see 'hashbang " + name + " --help'");
    } catch (IOException e) {
      console.writeFailed(e);
    } catch (OutOfMemoryError e) {
      console.trouble("the results don't fit in memory" + MORE_MEMORY);
    }
    return console.finish();
  }

  /**
   * Walks {@code paths}, tells the user what went wrong on the way, and returns the results. It
   * takes Scheme files, or with {@code everyFile} those of every type, less what is excluded.
   */
  public static <R> List<R> walk(
      ParseResult options,
      List<String> paths,
      boolean everyFile,
      Walk.Examiner<R> examiner,
      ScanConsole console) {
    Selection selection = selection(options, everyFile);
    return told(
        Walk.over(console.environment(), paths, selection, examiner, console::showProgress),
        console);
  }

  /**
   * Like a {@link #walk} of Scheme files, but this thread examines them, in the order of their
   * paths.
   */
  public static <R> List<R> walkInOrder(
      ParseResult options, List<String> paths, Walk.Examiner<R> examiner, ScanConsole console) {
    Selection selection = selection(options, false);
    return told(
        Walk.inOrder(console.environment(), paths, selection, examiner, console::showProgress),
        console);
  }

  private static <R> List<R> told(Walk.Result<R> result, ScanConsole console) {
    console.eraseProgress();
    for (String note : result.notes()) {
      console.note(note);
    }
    for (Walk.Trouble trouble : result.troubles()) {
      console.trouble(trouble.message() + (trouble.needsMemory() ? MORE_MEMORY : ""));
    }
    return result.files();
  }

  private static Selection selection(ParseResult options, boolean everyFile) {
    try {
      return new Selection(everyFile, List.of(options.matchedOptionValue(EXCLUDE, new String[0])));
    } catch (IllegalArgumentException e) {
      throw new ParameterException(
          options.commandSpec().commandLine(), EXCLUDE + ": " + e.getMessage(), e);
    }
  }

  /** An option that takes one value, and may come several times. */
  public static OptionSpec repeated(String name, String label, String description) {
    return OptionSpec.builder(name)
        .paramLabel(label)
        .type(String[].class)
        .arity("1")
        .description(description)
        .build();
  }

  /** An option that takes no value. */
  public static OptionSpec flag(String name, String description) {
    return OptionSpec.builder(name).description(description).build();
  }
}
