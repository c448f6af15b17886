package hashbang.cli.licenses;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import hashbang.cli.sbom.Inventory;
import hashbang.cli.sbom.Library;
import hashbang.cli.scan.ScanConsole;
import hashbang.directives.manifest.Manifest;
import hashbang.reader.Diagnostic;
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
import hashbang.runner.script.ManifestValue;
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
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;

/** {@code --dependencies}: resolves each script's manifest as a run would, and checks its jars. */
final class DependencyCheck {
  /** A shell header that gives {@code --scriptN} before any Scheme code, comment or directive. */
  private static final Pattern SKIPS_LINES =
      Pattern.compile(
          "(?:#! ?/|[:\"])[^\\n]*?(?:\\n(?![;(]|#!)[^\\n]*?){0,20}?--script(\\d{1,2})\\b");

  private static final int LONGEST_QUOTE = 300;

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
      boolean isPath = jar.matches("(?i).+\\.jar") || new File(jar).isFile();
      String key = isPath ? new File(jar).toPath().normalize().toString() : jar;
      String earlier = assumed.put(key, Declaration.current(expression).orElse(expression));
      Optional<String> fault = ExpressionChecker.errorIn(expression);
      if (!isPath && !jar.contains(":")) {
        fault = Optional.of("'" + text + "' is not GROUP:ARTIFACT=EXPR");
      } else if (earlier != null && !earlier.equals(assumed.get(key))) {
        fault = Optional.of(jar + " is given two licences");
      }
      if (fault.isPresent()) {
        throw new ParameterException(
            options.commandSpec().commandLine(), "--assume: " + fault.get());
      }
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
        console.note("warning - --assume names " + jar + ", which is not among the jars");
      }
    }
    return ScanReport.of(files, report.projectProblems(), policy);
  }

  private List<Problem> check(FileReport script) {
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
    try {
      List<ScriptSource> sources = List.of(read(script));
      ScriptManifest manifest = ScriptManifest.of(sources);
      manifest.warnOfNearMisses(messages);
      manifest.check(messages);
      Libraries libraries = Libraries.NONE.plus(manifest, sources, maven);
      for (JarUse use : JarUse.all(manifest, libraries, maven)) {
        judge(add(script, use, messages), use).ifPresent(problems::add);
      }
      for (ManifestValue entry : manifest.get(Manifest.Key.CLASS_PATH)) {
        if (policy.allowed().isPresent()
            && entry.text().matches("(?i).*\\.jar")
            && !libraries.files().contains(entry.file())) {
          messages.report(
              entry.diagnostic(Severity.ERROR, "--allow can't be checked without " + entry.text()));
        }
      }
    } catch (ExitException e) {
      e.reportTo(messages);
    }
    return problems.stream().distinct().toList();
  }

  /** A script that starts in a shell has a line that tells Kawa how many to skip. */
  private static ScriptSource read(FileReport script) throws ExitException {
    String name = script.source().location().toString();
    try {
      byte[] content = script.source().read();
      Matcher option = SKIPS_LINES.matcher(new String(content, ISO_8859_1));
      int skipped = option.lookingAt() ? Integer.parseInt(option.group(1)) : 0;
      return new ScriptSource(name, content, ScriptSource.Extent.ALL, skipped);
    } catch (IOException e) {
      throw ExitException.at(
          new Diagnostic(
              Severity.ERROR, name, 1, 1, "can't read this again: " + Messages.causeOf(e)));
    }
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
              .map(
                  each ->
                      ("'%." + LONGEST_QUOTE + "s'")
                          .formatted((each.name() + " " + each.url()).strip()))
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
                    use.cause().warning(name + " is under " + licence + ", which is not allowed")));
  }

  private static String keyOf(Library jar) {
    return jar.coordinates().map(Coordinates::library).orElse(jar.name());
  }
}
