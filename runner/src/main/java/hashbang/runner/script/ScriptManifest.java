package hashbang.runner.script;

import hashbang.directives.emacs.EmacsHandler;
import hashbang.directives.manifest.Manifest;
import hashbang.directives.manifest.ManifestHandler;
import hashbang.directives.vim.VimHandler;
import hashbang.reader.Diagnostic;
import hashbang.reader.Diagnostic.Severity;
import hashbang.reader.Directive;
import hashbang.reader.DirectiveValue;
import hashbang.reader.Hashbang;
import hashbang.reader.Scan;
import hashbang.runner.host.ExitException;
import hashbang.runner.host.Messages;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiPredicate;

/**
 * The manifest lines of one or more sources, which act together.
 *
 * @param values the values of those lines, in order
 * @param problems the lines that could not be read, or that come too late
 * @param otherDirectives the other directives of the headers, which may be misspelt manifest lines
 */
public record ScriptManifest(
    List<ManifestValue> values, List<Diagnostic> problems, List<Directive> otherDirectives) {

  /** Takes the manifest lines that come before the first datum of each source. */
  public static ScriptManifest of(List<ScriptSource> sources) {
    List<ManifestValue> values = new ArrayList<>();
    List<Diagnostic> problems = new ArrayList<>();
    List<Directive> others = new ArrayList<>();
    for (ScriptSource source : sources) {
      for (Scan.Entry entry : scan(source.name(), source.withoutSkippedLines())) {
        if (entry.inHeader() && entry.values().isEmpty()) {
          others.add(entry.directive());
        }
        for (DirectiveValue value : entry.values()) {
          if (value instanceof Manifest lines && entry.inHeader()) {
            values.addAll(of(source.name(), lines).values);
            problems.addAll(lines.problems());
          } else if (value instanceof Manifest && source.extent() == ScriptSource.Extent.ALL) {
            problems.add(tooLate(entry.directive()));
          }
        }
      }
    }
    return new ScriptManifest(List.copyOf(values), List.copyOf(problems), List.copyOf(others));
  }

  /** Takes one directive or frontmatter block of {@code source}. */
  public static ScriptManifest of(String source, Manifest lines) {
    List<ManifestValue> values = new ArrayList<>();
    for (Manifest.Entry entry : lines.entries()) {
      values.add(new ManifestValue(source, entry));
    }
    return new ScriptManifest(List.copyOf(values), lines.problems(), List.of());
  }

  /** A manifest that has only these values. */
  public static ScriptManifest ofValues(List<ManifestValue> values) {
    return new ScriptManifest(List.copyOf(values), List.of(), List.of());
  }

  /** The values of each of {@code keys} in turn. */
  public List<ManifestValue> get(Manifest.Key... keys) {
    List<ManifestValue> selected = new ArrayList<>();
    for (Manifest.Key key : keys) {
      for (ManifestValue value : values) {
        if (value.key() == key) {
          selected.add(value);
        }
      }
    }
    return selected;
  }

  /** The dependencies and then the BOMs. If there are none, there is nothing to resolve. */
  public List<ManifestValue> artifacts() {
    return get(Manifest.Key.DEPENDENCIES, Manifest.Key.BOMS);
  }

  /** The values that stand in {@code source}. */
  public ScriptManifest from(ScriptSource source) {
    List<ManifestValue> own = new ArrayList<>(values);
    own.removeIf(value -> !value.source().equals(source.name()));
    return ofValues(own);
  }

  /** Whether this was read from the place where {@code directive} stands, or from further down. */
  public boolean reaches(Directive directive) {
    BiPredicate<String, Integer> isBelow =
        (source, line) -> source.equals(directive.source()) && line >= directive.line();
    return values.stream().anyMatch(value -> isBelow.test(value.source(), value.line()))
        || problems.stream().anyMatch(problem -> isBelow.test(problem.source(), problem.line()));
  }

  /** Reports the problems, and fails if one is an error or if a value is malformed. */
  public void check(Messages messages) throws ExitException {
    for (Diagnostic problem : problems) {
      messages.report(problem);
    }
    List<Diagnostic> malformed = malformedValues(false);
    if (hasUnreadableLine()) {
      throw ExitException.withStatus(1);
    } else if (!malformed.isEmpty()) {
      throw ExitException.at(malformed.get(0));
    }
  }

  /**
   * Like {@link #check}, but gives only warnings, and returns whether all is well. This is for
   * lines outside a script's header, which may be mere remarks.
   *
   * @param hasOtherBoms whether a BOM that is named elsewhere may give a dependency its version
   */
  public boolean checkLeniently(Messages messages, boolean hasOtherBoms) {
    List<Diagnostic> malformed = malformedValues(hasOtherBoms);
    for (List<Diagnostic> list : List.of(problems, malformed)) {
      for (Diagnostic one : list) {
        messages.report(
            new Diagnostic(
                Severity.WARNING, one.source(), one.line(), one.column(), one.message()));
      }
    }
    return malformed.isEmpty() && !hasUnreadableLine();
  }

  /** Warns of misspelt lines. The reader does so too, so this is for when Kawa won't read them. */
  public void warnOfNearMisses(Messages messages) {
    for (Directive directive : otherDirectives) {
      new ManifestHandler()
          .nearMiss(directive)
          .ifPresent(text -> messages.report(directive.diagnostic(Severity.WARNING, 0, text)));
    }
  }

  /** Finds a source's directives. The editors' handlers are needed to learn its encoding. */
  static List<Scan.Entry> scan(String source, byte[] content) {
    return Hashbang.builder()
        .withoutServices()
        .handler(new ManifestHandler())
        .handler(new EmacsHandler())
        .handler(new VimHandler())
        .build()
        .scan(source, content, List.of())
        .directives();
  }

  private boolean hasUnreadableLine() {
    return !problems.isEmpty() // This keeps streams out of a warm run.
        && problems.stream().anyMatch(problem -> problem.severity() == Severity.ERROR);
  }

  private List<Diagnostic> malformedValues(boolean hasOtherBoms) {
    boolean hasBoms = hasOtherBoms || !get(Manifest.Key.BOMS).isEmpty();
    List<Diagnostic> errors = new ArrayList<>();
    for (ManifestValue value : get(Manifest.Key.DEPENDENCIES, Manifest.Key.REPOSITORIES)) {
      Optional<String> fault =
          value.key() == Manifest.Key.DEPENDENCIES
              ? Coordinates.faultAsDependency(value.text(), hasBoms)
              : RepositoryUrls.fault(value.text());
      if (fault.isPresent()) {
        errors.add(value.diagnostic(Severity.ERROR, fault.get()));
      }
    }
    return errors;
  }

  private static Diagnostic tooLate(Directive place) {
    return new Diagnostic(
        Severity.WARNING,
        place.source(),
        place.line(),
        place.column(),
        "this manifest is ignored: it comes after the script's first datum; move it to the top");
  }
}
