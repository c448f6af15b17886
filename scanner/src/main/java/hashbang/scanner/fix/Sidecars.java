package hashbang.scanner.fix;

import static java.nio.charset.StandardCharsets.UTF_8;

import hashbang.scanner.comments.Notice;
import hashbang.scanner.comments.Statements;
import hashbang.scanner.detect.Detection;
import hashbang.scanner.fix.Outcome.Change;
import hashbang.scanner.fix.Outcome.Remark;
import hashbang.scanner.licenses.FileReport;
import hashbang.scanner.licenses.FileReport.Licence;
import hashbang.scanner.licenses.Problem;
import hashbang.scanner.walk.SourceFile;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Makes a {@code .license} file. It speaks in place of its file, so it repeats what that says. */
final class Sidecars {
  private Sidecars() {}

  /**
   * The new file, or why there is none.
   *
   * @param expressions those to add to the file's own
   * @param copyright the notice to write if the file has no true one
   */
  static Outcome create(
      FileReport report, Statements own, List<String> expressions, Optional<String> copyright) {
    SourceFile file = report.source();
    Stream<String> tags =
        report.licences().stream().filter(each -> each.from().isEmpty()).map(Licence::text);
    Addition all =
        new Addition(
            notices(report, own, copyright).distinct().toList(),
            Stream.concat(tags, expressions.stream()).distinct().toList());
    if (report.problems().stream().anyMatch(each -> each.kind() == Problem.Kind.MALFORMED)) {
      return new Remark(file.name() + ": not fixed: a .license file would hide its malformed tag");
    } else if (all.expressions().isEmpty() && !report.tagged() && !own.detected().isEmpty()) {
      return new Remark(
          file.name()
              + ": not fixed: a .license file with only a notice would hide that it states "
              + Detection.describeAll(own.detected()));
    }
    byte[] text = (String.join("\n", all.lines("")) + "\n").getBytes(UTF_8);
    return new Change(Path.of(file.path() + ".license"), Optional.empty(), text);
  }

  /** REUSE counts any line with the word "Copyright", but only a true notice is worth repeating. */
  private static Stream<String> notices(
      FileReport report, Statements own, Optional<String> copyright) {
    if (report.notices().isEmpty()) {
      return Stream.concat(own.notices().stream().map(Notice::text), copyright.stream());
    }
    List<Notice> seen = report.notices().stream().filter(each -> each.from().isEmpty()).toList();
    List<String> whole =
        own.notices().isEmpty()
            ? seen.stream().flatMap(each -> each.withoutCode().stream()).toList()
            : own.notices().stream().map(Notice::text).toList();
    boolean isAnnotated = seen.size() < report.notices().size();
    return whole.isEmpty() && !isAnnotated ? copyright.stream() : whole.stream();
  }
}
