package hashbang.scanner.detect;

import hashbang.scanner.detect.Finding.Kind;
import hashbang.scanner.words.Cues;
import hashbang.scanner.words.Vocabulary;
import hashbang.scanner.words.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Reads one block of comments: its licence texts, the sentences between, and how they combine. */
final class BlockReader {
  /** Findings this many words apart, or fewer, are parts of one notice. */
  private static final int NEAR = 40;

  /** A list marker between two sentences is this many words. */
  private static final int MARKER = 1;

  private final TextMatcher texts = new TextMatcher();
  private final SentenceReader sentences = new SentenceReader();

  /** The findings, in order. Their kinds are those of {@link Detection}, and exceptions. */
  List<Finding> read(Words text) {
    List<Finding> parts = new ArrayList<>();
    int at = 0;
    for (Finding match : texts.find(text)) {
      addSentences(text, at, match.from(), parts);
      addText(match, parts);
      at = match.to();
    }
    addSentences(text, at, text.size(), parts);
    parts.replaceAll(each -> each.kind() == Kind.TITLE ? each.as(Kind.LICENSE, each.name()) : each);
    boolean offersChoice = parts.removeIf(each -> each.kind() == Kind.CHOICE);
    List<Finding> found = withoutExplainedPointers(combine(parts));
    return offersChoice ? asChoice(found) : found;
  }

  /** A text overrules the title above it, and a changed text the name of its licence. */
  private static void addText(Finding text, List<Finding> parts) {
    Finding last = parts.isEmpty() ? text : parts.get(parts.size() - 1);
    boolean isTitle = last.kind() == Kind.TITLE && text.kind() != Kind.EXCEPTION;
    boolean isName =
        last.kind() == Kind.LICENSE
            && text.kind() == Kind.CUSTOM
            && last.name().equals(text.name());
    if ((isTitle || isName) && text.from() - last.to() <= NEAR) {
      parts.remove(parts.size() - 1);
      addText(text.over(last), parts);
    } else {
      parts.add(text);
    }
  }

  private void addSentences(Words text, int start, int end, List<Finding> parts) {
    for (int from = start, to; from < end; from = to) {
      boolean cued = false;
      to = from;
      do {
        cued = cued || Cues.OF_TERMS.in(text.get(to)) || Vocabulary.RESTRICTION.has(text.get(to));
      } while (++to < end && to - from < SentenceReader.LONGEST && !text.startsSentence(to));
      Finding last = parts.isEmpty() ? null : parts.get(parts.size() - 1);
      int gap = last == null ? NEAR : from - last.to();
      if (gap == 0 && !text.startsSentence(from) && goesOn(text, from, to)) {
        parts.add(new Finding(Kind.CLAUSE, "", from, to));
      } else if (to == end
          && to < text.size()
          && !text.startsSentence(to)
          && sentences.hedges(text, from, to)) {
        // These words start the sentence in which a licence's text begins.
        parts.add(new Finding(Kind.CONDITION, "", from, to));
      } else if (cued || gap <= MARKER) {
        Finding sentence = sentences.read(text, from, to);
        boolean isItem = gap == MARKER && text.isNumber(from - 1);
        boolean isInParagraph =
            gap <= MARKER && !text.startsParagraph(from) && !text.startsParagraph(from - gap);
        boolean rides = sentence.kind() == Kind.RIDER && (isItem || isInParagraph);
        if (rides || (sentence.kind() != Kind.NOTHING && sentence.kind() != Kind.RIDER)) {
          parts.add(rides ? sentence.as(Kind.CLAUSE, "") : sentence);
        }
      }
    }
  }

  /** Whether the rest of a licence's last sentence adds to its terms. */
  private boolean goesOn(Words text, int from, int to) {
    boolean adds = false;
    for (int at = from; at < to; at++) {
      if (Vocabulary.DISCLAIMER.has(text.get(at))) {
        return false;
      }
      adds |= Vocabulary.isWeighty(text.get(at));
    }
    return adds || sentences.hedges(text, from, to);
  }

  private static List<Finding> combine(List<Finding> parts) {
    List<Finding> found = new ArrayList<>();
    for (Finding part : parts) {
      Finding last = found.isEmpty() ? null : found.get(found.size() - 1);
      Finding joined = last != null && part.from() - last.to() <= NEAR ? join(last, part) : part;
      if (joined.from() < part.from()) {
        found.set(found.size() - 1, joined);
      } else if (part.kind() != Kind.BOILERPLATE && part.kind() != Kind.CLAUSE) {
        // An alternative to terms that were not found is not the whole of them.
        found.add(
            part.kind() == Kind.ALTERNATIVE && last == null ? part.as(Kind.CUSTOM, "") : part);
      }
    }
    found.replaceAll(
        each ->
            switch (each.kind()) {
              case CONDITION -> each.as(Kind.CUSTOM, "");
              case ALTERNATIVE -> each.as(Kind.LICENSE, each.name());
              default -> each;
            });
    return found;
  }

  /** The two as one finding, or else {@code part}. */
  private static Finding join(Finding last, Finding part) {
    Finding both = last.over(part);
    int gap = part.from() - last.to();
    boolean afterLicence = last.kind() == Kind.LICENSE;
    boolean afterTerms = last.kind() == Kind.CUSTOM || last.kind() == Kind.CONDITION;
    return switch (part.kind()) {
      case BOILERPLATE -> both;
      case CONDITION -> afterLicence || afterTerms ? both.as(Kind.CUSTOM, "") : part;
      case CLAUSE ->
          (afterLicence || afterTerms) && gap <= MARKER ? both.as(Kind.CUSTOM, "") : part;
      case CUSTOM -> afterTerms ? both.as(Kind.CUSTOM, "") : part;
      case ALTERNATIVE ->
          afterLicence ? both.as(Kind.LICENSE, last.name() + " OR " + part.name()) : part;
      default -> {
        if (last.kind() == Kind.CONDITION && part.kind() == Kind.LICENSE) {
          yield both.as(Kind.CUSTOM, "");
        } else if (restates(last, part) || restates(part, last)) {
          yield both.as(Kind.LICENSE, last.name() + part.name());
        }
        boolean repeats = last.name().equals(part.name()) || part.kind() != Kind.LICENSE;
        yield last.kind() == part.kind() && part.kind() != Kind.EXCEPTION && repeats ? both : part;
      }
    };
  }

  /**
   * The licences as one choice. If there is nothing else to choose, something was not understood.
   */
  private static List<Finding> asChoice(List<Finding> found) {
    List<Finding> licences = found.stream().filter(each -> each.kind() == Kind.LICENSE).toList();
    if (licences.isEmpty() || found.stream().anyMatch(each -> each.kind() == Kind.EXCEPTION)) {
      return found;
    }
    String choice =
        licences.stream()
            .flatMap(each -> Stream.of(each.name().replaceAll("[()]", "").split(" AND | OR ")))
            .distinct()
            .collect(Collectors.joining(" OR "));
    Kind kind =
        choice.contains(" OR ") || found.size() > licences.size() ? Kind.LICENSE : Kind.CUSTOM;
    List<Finding> all = new ArrayList<>(found);
    all.removeAll(licences.subList(1, licences.size()));
    Finding first = licences.get(0);
    all.set(all.indexOf(first), first.over(licences.get(licences.size() - 1)).as(kind, choice));
    return all;
  }

  private static boolean restates(Finding dedication, Finding licence) {
    return dedication.kind() == Kind.PUBLIC_DOMAIN
        && dedication.name().isEmpty()
        && Vocabulary.DEDICATION.has(licence.name());
  }

  /** "BSD-style" or "see COPYING" adds nothing to the terms that stand beside it. */
  private static List<Finding> withoutExplainedPointers(List<Finding> found) {
    List<Finding> kept = new ArrayList<>();
    for (int i = 0; i < found.size(); i++) {
      Finding each = found.get(i);
      boolean explained =
          each.kind() == Kind.POINTER
              && ((i > 0 && explains(found.get(i - 1), each))
                  || (i + 1 < found.size() && explains(found.get(i + 1), each)));
      if (!explained) {
        kept.add(each);
      }
    }
    return kept;
  }

  private static boolean explains(Finding terms, Finding pointer) {
    return terms.kind() == Kind.CUSTOM
        || (terms.kind() != Kind.POINTER && terms.name().contains(pointer.name()));
  }
}
