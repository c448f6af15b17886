package hashbang.scanner.licenses;

import hashbang.directives.manifest.Manifest;
import hashbang.reader.Diagnostic;
import hashbang.scanner.comments.Notice;
import hashbang.scanner.comments.Statements;
import hashbang.scanner.comments.TagNames;
import hashbang.scanner.detect.Detection;
import hashbang.scanner.licenses.Problem.Kind;
import hashbang.scanner.reuse.Claims;
import hashbang.scanner.reuse.Claims.Claim;
import hashbang.scanner.reuse.ReuseHeader;
import hashbang.scanner.walk.SourceFile;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;

/**
 * What counts of all that a file itself says.
 *
 * @param unseenTag the error for a licence tag that is mistyped or that REUSE would miss, if no
 *     other counts
 * @param unseenNotice the same for a notice
 */
record OwnClaims(
    List<Claim> licences,
    List<Notice> notices,
    List<Detection> detected,
    Optional<Problem> unseenTag,
    Optional<Problem> unseenNotice,
    List<Manifest> manifests) {
  static final OwnClaims NONE =
      new OwnClaims(List.of(), List.of(), List.of(), Optional.empty(), Optional.empty(), List.of());

  /** Reads a file by its syntax. */
  static OwnClaims bySyntax(SourceFile file, byte[] content, List<Problem> problems) {
    Statements statements = Statements.of(file, content);
    for (Diagnostic doubt : statements.doubts()) {
      // Even an error in the syntax doesn't change the licence.
      problems.add(Kind.UNCLEAR_SOURCE.at(doubt));
    }
    List<Claim> licences = new ArrayList<>();
    for (Statements.Tag tag : statements.tags()) {
      licences.add(new Claim(tag.expression(), file.name(), tag.line(), tag.column()));
    }
    Optional<Problem> unseenTag = Optional.empty();
    for (Statements.MistypedTag tag : statements.mistyped()) {
      problems.add(Kind.MISTYPED_TAG.at(file.name(), tag.line(), tag.column(), tag.advice()));
      if (unseenTag.isEmpty() && tag.meant().equals(TagNames.LICENCE)) {
        String message = "no licence tag; correct the mistyped one in line " + tag.line();
        unseenTag = Optional.of(Kind.ONLY_MISTYPED.at(file.name(), 1, 1, message));
      }
    }
    return new OwnClaims(
        licences,
        statements.notices(),
        statements.detected(),
        unseenTag,
        Optional.empty(),
        statements.manifests());
  }

  /**
   * Reads a file as REUSE does.
   *
   * @param wantsProse whether to look for prose even if the file has a tag
   */
  static OwnClaims byReuse(
      SourceFile file, byte[] content, boolean wantsProse, List<Problem> problems) {
    ReuseHeader header = ReuseHeader.of(file, content);
    Claims seen = header.claims();
    List<Problem> doubts = new ArrayList<>();
    boolean proseCounts = wantsProse || seen.licences().isEmpty();
    OwnClaims ours =
        proseCounts || seen.notices().isEmpty() ? bySyntax(file, content, doubts) : NONE;
    // Other languages' text is only searched, so a doubt about its bytes is no news.
    List<Problem> warnings =
        doubts.stream()
            .filter(each -> !file.isPlainText() || each.kind() != Kind.UNCLEAR_SOURCE)
            .toList();
    header.warnings().stream()
        .filter(each -> warnings.stream().noneMatch(w -> w.diagnostic().line() == each.line()))
        .forEach(each -> problems.add(Kind.UNCLEAR_SOURCE.at(each)));
    problems.addAll(warnings);
    String tagAdvice = "REUSE misses this tag; put it on a line of its own";
    String noticeAdvice = "REUSE misses this notice; start it with 'Copyright' or '©'";
    return new OwnClaims(
        seen.licences(),
        wholeNotices(seen.notices(), ours.notices()),
        proseCounts ? ours.detected() : List.of(),
        ours.licences().stream()
            .findFirst()
            .map(tag -> Kind.AGAINST_REUSE.at(file.name(), tag.line(), tag.column(), tagAdvice))
            .or(ours::unseenTag),
        ours.notices().stream()
            .findFirst()
            .map(notice -> Kind.AGAINST_REUSE.at(file.name(), notice.line(), 1, noticeAdvice)),
        ours.manifests());
  }

  /** REUSE takes single lines, even of prose, so the whole notices on such lines are better. */
  private static List<Notice> wholeNotices(List<Claim> seen, List<Notice> whole) {
    BitSet lines = new BitSet();
    seen.forEach(notice -> lines.set(notice.line()));
    List<Notice> agreed = whole.stream().filter(notice -> lines.get(notice.line())).toList();
    return agreed.isEmpty()
        ? seen.stream().map(each -> new Notice(each.text(), each.line(), each.line())).toList()
        : agreed;
  }
}
