package hashbang.cli.licenses;

import hashbang.cli.sbom.CycloneDx;
import hashbang.cli.sbom.Inventory;
import hashbang.cli.sbom.JsonObject;
import hashbang.cli.sbom.ListedFile;
import hashbang.cli.sbom.SpdxDocument;
import hashbang.cli.scan.ScanCommand;
import hashbang.cli.scan.ScanConsole;
import hashbang.scanner.licenses.AllowList;
import hashbang.scanner.licenses.Policy;
import hashbang.scanner.licenses.ScanReport;
import hashbang.scanner.reuse.LicenceFile;
import hashbang.scanner.reuse.Root;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;

/** Finds and checks the licences and copyright notices of Scheme files. */
public final class LicensesCommand {
  private static final List<String> DOCUMENTS =
      List.of("--json", "--spdx", "--cyclonedx", "--sarif");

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
                ScanCommand.flag("--cyclonedx", "Print a CycloneDX 1.6 JSON document."),
                ScanCommand.flag("--sarif", "Print the problems as SARIF 2.1.0."),
                ScanCommand.flag(
                    "--dependencies",
                    "Also check the jars that scripts need. This may download them."),
                ScanCommand.repeated(
                    "--assume",
                    "GROUP:ARTIFACT=EXPR",
                    "With --dependencies: the licence of this jar. It repeats."),
                ScanCommand.flag("--offline", "With --dependencies: download nothing."),
                ScanCommand.flag("--all", "Print every file and every problem of a big scan."),
                OptionSpec.builder("--allow")
                    .paramLabel("ID")
                    .type(String[].class)
                    .arity("1")
                    .splitRegex(",")
                    .description(
                        "Fail unless each file and jar can be used under these licences alone.")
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
    List<String> documents = DOCUMENTS.stream().filter(options::hasMatchedOption).toList();
    boolean checksJars = options.hasMatchedOption("--dependencies");
    if (documents.size() > 1) {
      throw new ParameterException(
          options.commandSpec().commandLine(), "choose one of " + String.join(" and ", documents));
    } else if (!checksJars && options.hasMatchedOption("--assume")) {
      throw new ParameterException(
          options.commandSpec().commandLine(), "--assume needs --dependencies");
    }
    Policy policy =
        new Policy(
            allowed(options),
            options.hasMatchedOption("--accept-detected"),
            options.hasMatchedOption("--reuse"));
    Optional<Fixing> fixing = Fixing.from(options, !documents.isEmpty());
    DependencyCheck check = checksJars ? new DependencyCheck(options, policy, console) : null;
    Scans scans = new Scans(options, paths, policy, console);
    ScanReport report = fixing.isPresent() ? scans.fix(fixing.get()) : scans.check();
    report = check == null ? report : check.addTo(report);
    Optional<Inventory> jars = Optional.ofNullable(check).map(DependencyCheck::inventory);
    if (report.totals().errors() > 0) {
      console.foundErrors();
    }

    boolean all = options.hasMatchedOption("--all");
    if (!documents.isEmpty()) {
      print(documents.get(0), report, jars, console);
    } else if (fixing.isEmpty() || !fixing.get().isDryRun()) {
      new Summary(new FixCommands(options, paths), all, console).write(report, jars);
      return;
    }
    // Beside a document, the messages may be a program's input.
    ProblemLines.write(report.problems(), all || !documents.isEmpty(), console);
  }

  private static void print(
      String document, ScanReport report, Optional<Inventory> checked, ScanConsole console)
      throws IOException {
    switch (document) {
      case "--json" -> ReportJson.write(report, checked, console);
      case "--sarif" -> Sarif.of(report.problems(), !console.hadTrouble()).print(console.json());
      default -> {
        List<ListedFile> files = ListedFile.of(report.files());
        Inventory jars = checked.orElse(new Inventory(Map.of()));
        JsonObject sbom =
            document.equals("--spdx")
                ? SpdxDocument.of(
                    files, jars, console.variable("SOURCE_DATE_EPOCH"), ownTexts(report, console))
                : CycloneDx.of(Optional.empty(), files, jars);
        sbom.print(console.json());
      }
    }
  }

  /** The texts of the {@code LicenseRef-}s in each project's {@code LICENSES}, by their ids. */
  private static Map<String, String> ownTexts(ScanReport report, ScanConsole console) {
    Map<String, String> texts = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    for (Root root :
        report.files().stream()
            .flatMap(file -> Root.of(file.source()).stream())
            .distinct()
            .toList()) {
      try {
        for (LicenceFile file : LicenceFile.allIn(root)) {
          if (LicenceFile.isReference(file.id())) {
            texts.merge(
                file.id(),
                file.text(root),
                (one, other) -> one.equals(other) ? one : one + "\n" + other);
          }
        }
      } catch (IOException e) {
        console.trouble("can't read a text in LICENSES: " + e.getMessage());
      }
    }
    return texts;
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
