package hashbang.cli.licenses;

import hashbang.cli.scan.ScanCommand;
import hashbang.cli.scan.ScanConsole;
import hashbang.scanner.licenses.AllowList;
import hashbang.scanner.licenses.Policy;
import hashbang.scanner.licenses.ScanReport;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;

/** Finds and checks the licences and copyright notices of Scheme files. */
public final class LicensesCommand {
  private LicensesCommand() {}

  /** Runs the command for this process, and returns its exit status. */
  public static int run(String[] args) {
    return run(args, ScanConsole.ofProcess());
  }

  /** Runs the command on {@code console}, and returns its exit status. */
  public static int run(String[] args, ScanConsole console) {
    List<OptionSpec> options =
        new ArrayList<>(
            List.of(
                ScanCommand.flag(
                    "--json", "Print each file's licences, notices and problems as JSON."),
                ScanCommand.flag("--spdx", "Print an SPDX 2.3 JSON document."),
                ScanCommand.flag("--all", "Print every file and every problem of a big scan."),
                OptionSpec.builder("--allow")
                    .paramLabel("ID")
                    .type(String[].class)
                    .arity("1")
                    .splitRegex(",")
                    .description("Fail unless each file can be used under these licences alone.")
                    .build(),
                ScanCommand.flag(
                    "--accept-detected", "Count a licence that is stated in prose as a tag."),
                ScanCommand.flag(
                    "--reuse", "Check REUSE 3.3 in full: files of every type, and LICENSES/.")));
    options.addAll(Fixing.options());
    return ScanCommand.run(
        "licenses",
        "Finds and checks the licences and copyright notices of Scheme files.",
        options,
        args,
        console,
        LicensesCommand::check);
  }

  private static void check(ParseResult options, List<String> paths, ScanConsole console)
      throws IOException {
    boolean json = options.hasMatchedOption("--json");
    boolean spdx = options.hasMatchedOption("--spdx");
    if (json && spdx) {
      throw new ParameterException(
          options.commandSpec().commandLine(), "choose one of --json and --spdx");
    }
    Policy policy =
        new Policy(
            allowed(options),
            options.hasMatchedOption("--accept-detected"),
            options.hasMatchedOption("--reuse"));
    Optional<Fixing> fixing = Fixing.from(options);
    Scans scans = new Scans(options, paths, policy, console);
    ScanReport report = fixing.isPresent() ? scans.fix(fixing.get()) : scans.check();
    if (report.totals().errors() > 0) {
      console.foundErrors();
    }

    boolean all = options.hasMatchedOption("--all");
    if (json) {
      ReportJson.write(report, console);
    } else if (spdx) {
      SpdxDocument.write(report.files(), console);
    } else if (fixing.isEmpty() || !fixing.get().isDryRun()) {
      new Summary(new FixCommands(options, paths), all, console).write(report);
      return;
    }
    // Beside a document, the messages may be a program's input.
    ProblemLines.write(report.problems(), all || json || spdx, console);
  }

  private static Optional<AllowList> allowed(ParseResult options) {
    try {
      return options.hasMatchedOption("--allow")
          ? Optional.of(
              new AllowList(List.of(options.matchedOptionValue("--allow", new String[0]))))
          : Optional.empty();
    } catch (IllegalArgumentException e) {
      throw new ParameterException(
          options.commandSpec().commandLine(), "--allow: " + e.getMessage(), e);
    }
  }
}
