package hashbang.cli.licenses;

import static java.nio.charset.StandardCharsets.UTF_8;

import hashbang.cli.scan.ScanCommand;
import hashbang.cli.scan.ScanConsole;
import hashbang.directives.spdx.LicenseExpression;
import hashbang.reader.Diagnostic;
import hashbang.reader.Directive;
import hashbang.scanner.fix.AtomicFiles;
import hashbang.scanner.fix.FixOptions;
import hashbang.scanner.fix.Fixer;
import hashbang.scanner.fix.Outcome;
import hashbang.scanner.fix.Outcome.Change;
import hashbang.scanner.fix.UnifiedDiff;
import hashbang.scanner.licenses.ExpressionChecker;
import hashbang.scanner.licenses.FileReport;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;

/** The {@code --fix} option and those that go with it. */
final class Fixing {
  private final Fixer fixer;
  private final boolean isDryRun;
  private final boolean printsDocument;

  /** A file may be reached twice, and a dry run must not show its change twice. */
  private final Set<Path> changed = new HashSet<>();

  private Fixing(FixOptions wanted, boolean isDryRun, boolean printsDocument) {
    this.fixer = new Fixer(wanted);
    this.isDryRun = isDryRun;
    this.printsDocument = printsDocument;
  }

  static List<OptionSpec> options() {
    return List.of(
        ScanCommand.flag("--fix", "Tag each untagged file with the licences that it states."),
        valued("--license", "EXPR", "With --fix: the tag for files that state nothing."),
        valued("--copyright", "TEXT", "With --fix: the notice for files that have none."),
        valued("--as", "FORM", "With --fix: write a 'comment' (the default) or a 'directive'."),
        ScanCommand.flag("--dry-run", "With --fix: print a unified diff, and write nothing."));
  }

  /** What the options ask for, or nothing without {@code --fix}. */
  static Optional<Fixing> from(ParseResult options, boolean printsDocument) {
    if (!options.hasMatchedOption("--fix")) {
      for (String name : List.of("--license", "--copyright", "--as", "--dry-run")) {
        refuseIf(options.hasMatchedOption(name), options, name + " needs --fix");
      }
      return Optional.empty();
    }
    boolean isDryRun = options.hasMatchedOption("--dry-run");
    refuseIf(
        isDryRun && printsDocument,
        options,
        "--dry-run prints a diff, so it can't print a document too");
    refuseIf(
        List.of(options.matchedPositionalValue(0, new String[0])).contains("-"),
        options,
        "--fix can't change standard input; name a file");
    String form = value(options, "--as").orElse("comment");
    boolean asDirective = form.equals("directive");
    refuseIf(
        !asDirective && !form.equals("comment"),
        options,
        "--as: '" + form + "' is neither 'comment' nor 'directive'");
    Optional<String> license = value(options, "--license");
    Optional<String> copyright = value(options, "--copyright");
    Optional<String> fault =
        license
            .flatMap(Fixing::faultInLicence)
            .or(() -> copyright.flatMap(text -> faultInNotice(text, asDirective)));
    refuseIf(fault.isPresent(), options, fault.orElse(""));
    return Optional.of(
        new Fixing(new FixOptions(license, copyright, asDirective), isDryRun, printsDocument));
  }

  boolean isDryRun() {
    return isDryRun;
  }

  Optional<LicenseExpression> foreseenTag(FileReport file) {
    return fixer.foreseenTag(file);
  }

  /** Adds to {@code files} what they lack, or prints the diff. */
  void apply(List<FileReport> files, ScanConsole console) throws IOException {
    int count = 0;
    for (FileReport file : Fixer.withoutAliases(files)) {
      for (Outcome outcome : fixer.plan(file)) {
        if (outcome instanceof Change change) {
          count += make(change, console) ? 1 : 0;
        } else if (outcome instanceof Outcome.Remark remark) {
          console.note(remark.message());
        } else if (outcome instanceof Outcome.Failure failure) {
          console.trouble(failure.message());
        }
      }
    }
    if (count > 0 && !isDryRun && !printsDocument) {
      console.text().write("Fixed " + count + (count == 1 ? " file" : " files") + "\n\n");
    }
    console.flush();
  }

  /** Writes a new file, and its folder if need be, or prints the diff. */
  void create(Path path, String text, ScanConsole console) throws IOException {
    Path folder = path.getParent();
    if (folder != null && Files.isSymbolicLink(console.environment().locate(folder))) {
      console.note(path + ": not written: its folder is a link");
    } else {
      make(new Change(path, Optional.empty(), text.getBytes(UTF_8)), console);
    }
  }

  private boolean make(Change change, ScanConsole console) throws IOException {
    Path current = console.environment().folder();
    if (isDryRun) {
      if (changed.add(current.resolve(change.path()).toAbsolutePath().normalize())) {
        print(UnifiedDiff.of(change, current), console);
      }
      return true;
    }
    try {
      AtomicFiles.write(change, current);
      return true;
    } catch (IOException e) {
      console.trouble(change.path() + ": not written: " + AtomicFiles.cause(e));
      return false;
    }
  }

  /** A tool needs the file's own bytes. A terminal must not get its control characters. */
  private static void print(byte[] diff, ScanConsole console) throws IOException {
    if (!console.printsToTerminal()) {
      console.bytes(diff);
      return;
    }
    for (String line : new String(diff, UTF_8).lines().toList()) {
      console.text().write(Diagnostic.printable(line.replace('\t', ' ')) + "\n");
    }
  }

  private static Optional<String> faultInLicence(String expression) {
    return FixCommands.isBlankLicence(expression)
        ? Optional.of(
            "--license: '"
                + expression
                + "' is a placeholder; name the licence, as in 'MIT' or 'LicenseRef-Acme'")
        : ExpressionChecker.errorIn(expression).map(error -> "--license: " + error);
  }

  private static Optional<String> faultInNotice(String text, boolean asDirective) {
    if (text.chars().noneMatch(Character::isLetter)) {
      return Optional.of("--copyright: name the holder, as in '2024 Ann Example'");
    } else if (FixCommands.isBlankNotice(text)) {
      return Optional.of(
          "--copyright: '" + text + "' has a placeholder; fill it in, as in '2024 Ann Example'");
    } else if (text.indexOf(0xfffd) >= 0) {
      return Optional.of("--copyright: the text is not valid in the locale's encoding");
    } else if (text.contains("SPDX-") || text.contains("REUSE-Ignore")) {
      return Optional.of("--copyright: give the notice alone, without a tag");
    } else if (asDirective && Directive.readDatums(text).isEmpty()) {
      return Optional.of(
          "--copyright: a directive can't hold '" + text + "', which is not datums; drop --as");
    }
    return Optional.empty();
  }

  private static Optional<String> value(ParseResult options, String name) {
    if (!options.hasMatchedOption(name)) {
      return Optional.empty();
    }
    String text = options.matchedOptionValue(name, "");
    refuseIf(
        text.matches("(?s).*[\\v\\p{Cc}].*"),
        options,
        name + ": the value must be one line, with no control characters");
    return Optional.of(text.strip());
  }

  private static void refuseIf(boolean isWrong, ParseResult options, String message) {
    if (isWrong) {
      throw new ParameterException(options.commandSpec().commandLine(), message);
    }
  }

  private static OptionSpec valued(String name, String label, String description) {
    return OptionSpec.builder(name)
        .paramLabel(label)
        .type(String.class)
        .arity("1")
        .description(description)
        .build();
  }
}
