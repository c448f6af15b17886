package hashbang.cli.licenses;

import hashbang.cli.scan.Output;
import hashbang.cli.scan.ScanCommand;
import hashbang.scanner.licenses.AllowList;
import hashbang.scanner.licenses.FileChecker;
import hashbang.scanner.licenses.FileReport;
import hashbang.scanner.licenses.Policy;
import hashbang.scanner.licenses.Problem;
import hashbang.scanner.licenses.Totals;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;

/** Finds and checks the licences and copyright notices of Scheme files. */
public final class LicensesCommand {
  private LicensesCommand() {}

  /** Runs the command, and returns its exit status. */
  public static int run(String[] args) {
    List<OptionSpec> options =
        List.of(
            ScanCommand.flag("--json", "Print each file's licences, notices and problems as JSON."),
            ScanCommand.flag("--spdx", "Print an SPDX 2.3 JSON document."),
            OptionSpec.builder("--allow")
                .paramLabel("ID")
                .type(String[].class)
                .arity("1")
                .splitRegex(",")
                .description("Fail unless each file can be used under these licences alone.")
                .build(),
            ScanCommand.flag(
                "--accept-detected", "Count a licence that is stated in prose as a tag."),
            ScanCommand.flag("--all", "Print every file and every problem of a big scan."));
    return ScanCommand.run(
        "licenses",
        "Checks the SPDX licence tags and copyright notices of Scheme files.",
        options,
        args,
        LicensesCommand::check);
  }

  private static void check(ParseResult options, List<String> paths, Output output)
      throws IOException {
    boolean json = options.hasMatchedOption("--json");
    boolean spdx = options.hasMatchedOption("--spdx");
    if (json && spdx) {
      throw new ParameterException(
          options.commandSpec().commandLine(), "choose one of --json and --spdx");
    }
    Optional<AllowList> allowed;
    try {
      allowed =
          options.hasMatchedOption("--allow")
              ? Optional.of(
                  new AllowList(List.of(options.matchedOptionValue("--allow", new String[0]))))
              : Optional.empty();
    } catch (IllegalArgumentException e) {
      throw new ParameterException(
          options.commandSpec().commandLine(), "--allow: " + e.getMessage(), e);
    }

    Policy policy = new Policy(allowed, options.hasMatchedOption("--accept-detected"));
    List<FileReport> files = ScanCommand.walk(paths, new FileChecker(policy, spdx), output);
    Totals totals = Totals.of(files, policy);
    if (totals.errors() > 0) {
      output.foundErrors();
    }
    boolean all = options.hasMatchedOption("--all");
    List<Problem> problems = files.stream().flatMap(file -> file.problems().stream()).toList();
    if (json || spdx) {
      if (json) {
        ReportJson.write(files, totals, output);
      } else {
        SpdxDocument.write(files, output);
      }
      ProblemLines.write(problems, all, output);
    } else {
      new Summary(new FixCommands(options, paths), all, output).write(files, problems, totals);
    }
  }
}
