package hashbang.cli.licenses;

import hashbang.cli.sbom.Inventory;
import hashbang.cli.sbom.Library;
import hashbang.cli.scan.ScanConsole;
import hashbang.reader.Diagnostic.Severity;
import hashbang.runner.deps.Dependencies;
import hashbang.runner.deps.IsolatedResolver;
import hashbang.runner.deps.JarUse;
import hashbang.runner.deps.Libraries;
import hashbang.runner.deps.Resolver;
import hashbang.runner.host.ExitException;
import hashbang.runner.host.Machine;
import hashbang.runner.host.Messages;
import hashbang.runner.script.Coordinates;
import hashbang.runner.script.ScriptManifest;
import hashbang.runner.script.ScriptSource;
import hashbang.scanner.detect.Declaration;
import hashbang.scanner.licenses.ExpressionChecker;
import hashbang.scanner.licenses.FileReport;
import hashbang.scanner.licenses.Policy;
import hashbang.scanner.licenses.Problem;
import hashbang.scanner.licenses.Problem.Kind;
import hashbang.scanner.licenses.ScanReport;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;

/** {@code --dependencies}: resolves each script's manifest as a run would, and checks its jars. */
final class DependencyCheck {
  private final Map<String, String> assumed = new LinkedHashMap<>();
  private final Inventory inventory = new Inventory(assumed);
  private final Resolver resolver = new IsolatedResolver();
  private final boolean offline;
  private final Policy policy;
  private final ScanConsole console;

  DependencyCheck(ParseResult options, Policy policy, ScanConsole console) {
    this.offline = options.hasMatchedOption("--offline");
    this.policy = policy;
    this.console = console;
    for (String text : options.matchedOptionValue("--assume", new String[0])) {
      String jar = text.substring(0, Math.max(0, text.lastIndexOf('=')));
      String expression = text.substring(text.lastIndexOf('=') + 1);
      Optional<String> fault =
          jar.matches("(?i).+:.+|.+\\.jar") || new File(jar).isFile()
              ? ExpressionChecker.errorIn(expression)
              : Optional.of("'" + text + "' is not GROUP:ARTIFACT=EXPR");
      if (fault.isPresent()) {
        throw new ParameterException(
            options.commandSpec().commandLine(), "--assume: " + fault.get());
      }
      assumed.put(jar, Declaration.current(expression).orElse(expression));
    }
  }

  Inventory inventory() {
    return inventory;
  }

  /** The report, with the problems of each script's jars. */
  ScanReport addTo(ScanReport report) {
    List<FileReport> files =
        report.files().stream()
            .map(file -> file.manifests().isEmpty() ? file : file.plus(check(file)))
            .toList();
    for (String jar : assumed.keySet()) {
      if (inventory.libraries().stream()
          .noneMatch(it -> jar.equals(it.name()) || jar.equals(keyOf(it)))) {
        console.note("warning - --assume names " + jar + ", which no script needs");
      }
    }
    return ScanReport.of(files, report.projectProblems(), policy);
  }

  private List<Problem> check(FileReport script) {
    String source = script.source().location().toString();
    List<Problem> problems = new ArrayList<>();
    Messages messages =
        new Messages(
            console::progress,
            found ->
                problems.add(
                    (found.severity() == Severity.ERROR
                            ? Kind.UNRESOLVED_MANIFEST
                            : Kind.JAR_UNREAD)
                        .at(found)));
    Machine machine =
        new Machine(console.environment().variables(), System.getProperties(), messages);
    Dependencies maven = new Dependencies(resolver, machine, offline, false);
    ScriptManifest manifest = ScriptManifest.of(source, script.manifests());
    try {
      manifest.check(messages);
      // The source's name is all that is needed to find its lock.
      ScriptSource named = new ScriptSource(source, new byte[0], ScriptSource.Extent.ALL, 0);
      for (JarUse use :
          JarUse.all(manifest, Libraries.NONE.plus(manifest, List.of(named), maven), maven)) {
        judge(add(script, use, messages), use).ifPresent(problems::add);
      }
    } catch (ExitException e) {
      e.reportTo(messages);
    }
    return problems.stream().distinct().toList();
  }

  private Library add(FileReport script, JarUse use, Messages messages) throws ExitException {
    try {
      Path current = console.environment().folder().toAbsolutePath();
      Path jar = use.file().toPath();
      String path =
          (script.source().path().isAbsolute() ? jar : current.relativize(jar)).toString();
      return inventory.add(script.path(), use, path, messages);
    } catch (IOException e) {
      throw use.cause().error("can't read " + use.file() + ": " + Messages.causeOf(e));
    }
  }

  private Optional<Problem> judge(Library jar, JarUse use) {
    String name =
        jar.name()
            + (use.description().isDirect() ? "" : ", which " + use.cause().text() + " pulls in,");
    if (jar.expression().isEmpty()) {
      String declared =
          jar.declared().stream()
              .map(each -> "'" + (each.name() + " " + each.url()).strip() + "'")
              .collect(Collectors.joining(" and "));
      String message =
          "the licence of %s is unknown%s; find it out, and add --assume %s=EXPR"
              .formatted(name, declared.isEmpty() ? "" : ": its POM says " + declared, keyOf(jar));
      Kind kind =
          policy.allowed().isPresent() ? Kind.JAR_LICENCE_REQUIRED : Kind.JAR_LICENCE_UNKNOWN;
      return Optional.of(kind.at(use.cause().warning(message)));
    }
    String licence = jar.expression().get();
    return policy
        .allowed()
        .filter(allowed -> !allowed.satisfies(ExpressionChecker.parseWellFormed(licence)))
        .map(
            any ->
                Kind.JAR_NOT_ALLOWED.at(
                    use.cause()
                        .warning(
                            name + " is under " + licence + ", which is not allowed")));
  }

  private static String keyOf(Library jar) {
    return jar.coordinates().map(Coordinates::library).orElse(jar.name());
  }
}
