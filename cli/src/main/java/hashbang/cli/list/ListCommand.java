package hashbang.cli.list;

import hashbang.cli.scan.Output;
import hashbang.cli.scan.ScanCommand;
import hashbang.reader.Diagnostic;
import hashbang.reader.Diagnostic.Severity;
import hashbang.reader.Hashbang;
import hashbang.reader.Scan;
import hashbang.scanner.listing.Listing;
import java.io.IOException;
import java.util.List;
import picocli.CommandLine.ParseResult;

/** Lists the directives in files and folders. */
public final class ListCommand {
  private ListCommand() {}

  /** Runs the command, and returns its exit status. */
  public static int run(String[] args) {
    return ScanCommand.run(
        "list",
        "Shows the line directives in Scheme files. It evaluates and fetches nothing.",
        List.of(ScanCommand.flag("--json", "Print one JSON object a line.")),
        args,
        ListCommand::list);
  }

  private static void list(ParseResult options, List<String> paths, Output output)
      throws IOException {
    Hashbang reader = Hashbang.builder().build();
    List<Listing> files =
        ScanCommand.walk(options, paths, false, file -> Listing.of(file, reader), output);
    List<Scan.Entry> directives =
        files.stream().flatMap(file -> file.directives().stream()).toList();
    List<Diagnostic> diagnostics =
        files.stream().flatMap(file -> file.diagnostics().stream()).toList();
    if (diagnostics.stream().anyMatch(diagnostic -> diagnostic.severity() == Severity.ERROR)) {
      output.foundErrors();
    }
    if (options.hasMatchedOption("--json")) {
      DirectiveJson.write(directives, output);
    } else {
      DirectiveTable.write(directives, output.text());
    }
    output.flush();
    diagnostics.forEach(output::report);
  }
}
