package hashbang.scanner.detect;

import static hashbang.scanner.detect.Alignment.UNPAIRED;
import static hashbang.scanner.detect.SeedIndex.SEED_WORDS;

import hashbang.scanner.detect.Finding.Kind;
import hashbang.scanner.words.Memo;
import hashbang.scanner.words.Words;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/** Finds the texts and headers of licences and exceptions, whole or changed. */
final class TextMatcher {
  /** A faithful copy is preferred to a changed one that fits better by up to this many words. */
  private static final int FAITHFUL_BONUS = 12;

  private final SeedIndex index = new SeedIndex();
  private final Memo<List<Finding>> known = new Memo<>();

  /** A chain is not aligned if it lacks this many more seeds than a copy found in its place. */
  private static final int CLEARLY_FEWER = 3;

  private record Candidate(SeedIndex.Chain chain, int from, int to, int fit, boolean faithful)
      implements Comparable<Candidate> {
    int wording() {
      return chain.wording;
    }

    /** The best comes first. */
    @Override
    public int compareTo(Candidate other) {
      return worth() == other.worth() ? wording() - other.wording() : other.worth() - worth();
    }

    private int worth() {
      return fit + (faithful ? FAITHFUL_BONUS : 0);
    }
  }

  /** The findings in {@code text}, in order. */
  List<Finding> find(Words text) {
    int first = 0;
    int last = text.size() - SEED_WORDS;
    // Each file has its own years, and "Free Software Foundation, Inc." alone starts no licence.
    boolean inNotice = false;
    for (; first <= last; first++) {
      inNotice = text.startsParagraph(first) ? text.get(first).equals("copyright") : inNotice;
      if (index.hasSeedAt(text, first, inNotice)) {
        break;
      }
    }
    while (last > first && !index.hasSeedAt(text, last, false)) {
      last--;
    }
    if (first > last) {
      return List.of();
    }
    // Files that share a notice differ in the paragraphs around it.
    int from = first;
    while (from > 0 && !text.startsParagraph(from)) {
      from--;
    }
    int to = last + SEED_WORDS;
    while (to < text.size() && !text.startsParagraph(to)) {
      to++;
    }
    return moved(chooseOnce(text, from, to), from);
  }

  /** The findings, with positions that count from {@code from}. */
  private List<Finding> chooseOnce(Words text, int from, int to) {
    return known.get(text.key(from, to), key -> moved(choose(text, from, to), -from));
  }

  private List<Finding> choose(Words text, int from, int to) {
    List<Candidate> candidates = new ArrayList<>();
    for (SeedIndex.Chain chain : index.chains(text, from, to)) {
      if (isOutdone(chain, candidates)) {
        continue;
      }
      Template template = index.template(chain.wording);
      Candidate candidate =
          judge(chain, template, text, Alignment.of(template, text, from, to, chain.anchors));
      // What is left of a changed header is read sentence by sentence.
      if (candidate.faithful()
          || (candidate.fit() > 0 && index.role(chain.wording) != SeedIndex.Role.HEADER)) {
        candidates.add(candidate);
      }
    }
    candidates.sort(null);
    BitSet taken = new BitSet();
    List<Finding> findings = new ArrayList<>();
    for (Candidate candidate : candidates) {
      if (taken.get(candidate.from(), candidate.to()).isEmpty()) {
        taken.set(candidate.from(), candidate.to());
        findings.add(finding(candidate));
      }
    }
    findings.sort((a, b) -> a.from() - b.from());
    return findings;
  }

  private static boolean isOutdone(SeedIndex.Chain chain, List<Candidate> candidates) {
    int from = chain.anchors.get(0)[0];
    int to = chain.anchors.get(chain.anchors.size() - 1)[0];
    for (Candidate rival : candidates) {
      if (rival.faithful()
          && rival.from() <= from
          && to < rival.to()
          && chain.missing >= rival.chain().missing + CLEARLY_FEWER) {
        return true;
      }
    }
    return false;
  }

  private Finding finding(Candidate candidate) {
    boolean isException = index.role(candidate.wording()) == SeedIndex.Role.EXCEPTION;
    Kind kind = isException ? Kind.EXCEPTION : Kind.LICENSE;
    return new Finding(
        candidate.faithful() ? kind : Kind.CUSTOM,
        index.id(candidate.wording()),
        candidate.from(),
        candidate.to());
  }

  /** The fit is the words in common, less those that only one side has and should not. */
  private static Candidate judge(
      SeedIndex.Chain chain, Template template, Words text, int[] pairs) {
    int from = UNPAIRED;
    int next = 0;
    int word = 0;
    int fit = 0;
    boolean faithful = true;
    for (int i = 0; i <= pairs.length; i++) {
      if (i < pairs.length && pairs[i] == UNPAIRED) {
        fit -= template.requires(i) ? 1 : 0;
        continue;
      }
      int at = i < pairs.length ? pairs[i] : next;
      if (from == UNPAIRED) {
        from = at;
        next = at;
      }
      if (i > word || at > next || template.hasBlankBefore(i)) {
        faithful = faithful && !new Difference(template, word, i, text, next, at).changesTerms();
        fit += fitOfAdded(template.blanks(word, i), text, next, at);
      }
      if (i < pairs.length) {
        fit++;
        word = i + 1;
        next = at + 1;
      }
    }
    return new Candidate(chain, from, next, fit, faithful && next > from);
  }

  private static int fitOfAdded(List<Template.Blank> blanks, Words text, int from, int to) {
    int fit = 0;
    for (int i = from; i < to; i++) {
      int best = text.isNumber(i) ? 0 : -1;
      for (Template.Blank blank : blanks) {
        best = Math.max(best, blank.foreseen().contains(text.get(i)) ? 1 : blank.open() ? 0 : -1);
      }
      fit += best;
    }
    return fit;
  }

  private static List<Finding> moved(List<Finding> findings, int by) {
    List<Finding> moved = new ArrayList<>();
    for (Finding each : findings) {
      moved.add(new Finding(each.kind(), each.name(), each.from() + by, each.to() + by));
    }
    return moved;
  }
}
