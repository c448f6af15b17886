package hashbang.cli.list;

import gnu.kawa.util.ExitCalled;
import hashbang.cli.scan.ScanCommand;
import hashbang.cli.scan.ScanConsole;
import hashbang.reader.Diagnostic;
import hashbang.reader.Diagnostic.Severity;
import hashbang.reader.Hashbang;
import hashbang.reader.Scan;
import hashbang.scanner.listing.Listing;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import kawa.lang.CalledContinuation;
import picocli.CommandLine.ParseResult;

/** Lists the directives in files and folders. */
public final class ListCommand {
  private static final String PLUGIN = "--plugin";

  private ListCommand() {}

  /** Runs the command for this process, and returns its exit status. */
  public static int run(String[] args) {
    return run(args, ScanConsole.ofProcess());
  }

  /** Runs the command on {@code console}, and returns its exit status. */
  public static int run(String[] args, ScanConsole console) {
    return ScanCommand.run(
        "list",
        "Shows the line directives in Scheme files. It runs none of them, and fetches nothing.",
        List.of(
            ScanCommand.flag("--json", "Print one JSON object a line."),
            ScanCommand.repeated(
                PLUGIN,
                "FILE",
                "Load a Scheme file or a jar first, and list the kinds that it adds too. It repeats.")),
        args,
        console,
        ListCommand::list);
  }

  private static void list(ParseResult options, List<String> paths, ScanConsole console)
      throws IOException {
    List<Listing> files =
        options.hasMatchedOption(PLUGIN)
            ? scanWithPlugIns(options, paths, console)
            : scan(options, paths, console);
    List<Scan.Entry> directives =
        files.stream().flatMap(file -> file.directives().stream()).toList();
    List<Diagnostic> diagnostics =
        files.stream().flatMap(file -> file.diagnostics().stream()).toList();
    if (diagnostics.stream().anyMatch(diagnostic -> diagnostic.severity() == Severity.ERROR)) {
      console.foundErrors();
    }
    if (options.hasMatchedOption("--json")) {
      DirectiveJson.write(directives, console);
    } else {
      DirectiveTable.write(directives, console.text());
    }
    console.flush();
    diagnostics.forEach(console::report);
  }

  private static List<Listing> scan(ParseResult options, List<String> paths, ScanConsole console) {
    Hashbang reader = Hashbang.builder().build();
    return ScanCommand.walk(options, paths, false, file -> Listing.of(file, reader), console);
  }

  /**
   * A plug-in need not be thread-safe, so it gets the files in order, in the thread it loads in.
   */
  private static List<Listing> scanWithPlugIns(
      ParseResult options, List<String> paths, ScanConsole console) throws IOException {
    Optional<Hashbang> reader =
        PlugIns.load(List.of(options.matchedOptionValue(PLUGIN, new String[0])), console);
    if (reader.isEmpty()) {
      return List.of();
    }
    try {
      return ScanCommand.walkInOrder(
          options, paths, file -> PlainValues.in(Listing.of(file, reader.get())), console);
    } catch (ExitCalled | CalledContinuation escape) {
      console.trouble("a plug-in stopped the scan, by exit or by a continuation");
      return List.of();
    } finally {
      PlugIns.flushTheirOutput();
    }
  }
}
