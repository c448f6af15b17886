package hashbang.scanner.detect;

import hashbang.reader.Hashbang;
import hashbang.reader.Scan;
import hashbang.scanner.words.Cues;
import hashbang.scanner.words.Words;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;

/** Finds what one file's prose states. It is given the lines of the file's comments, in order. */
public final class Detector {
  /** A notice's paragraphs may have this many lines between them that are no comments. */
  private static final int WIDEST_GAP = 2;

  /**
   * Twice the longest listed licence. To bound the memory, a longer comment is read in pieces. Each
   * ends between paragraphs and far from any talk of licences, or at worst at twice this length.
   */
  private static final int LONG_BLOCK = 200_000;

  private static final int QUIET_LINES = 50;
  private static final int LONGEST_HEADER = 500;
  private static final int LONGEST_SHORT_GRANT = 40;
  private static final Pattern ADDRESS = Pattern.compile("https?://[^\\s<>()\"]*[\\w/]");
  private static final Pattern VARIATION = Pattern.compile("-only|-or-later|\\+| WITH \\S+");

  private final List<Line> block = new ArrayList<>();
  private final List<Detection> found = new ArrayList<>();
  private final BitSet firmLines = new BitSet();
  private int characters;
  private int lastLine;
  private int lastCue;

  private record Line(String text, int number) {}

  /** The index is loaded by the first file that needs it. */
  private static final class Shared {
    static final BlockReader READER = new BlockReader();
  }

  /** What a plain text states, such as a {@code LICENSE} file in any usual encoding. */
  public static List<Detection> inText(byte[] content) {
    Detector detector = new Detector();
    Scan scan = Hashbang.builder().withoutServices().build().scanText("", content, List.of(""));
    scan.comments().forEach(line -> detector.line(line.text(), line.line()));
    return detector.finish();
  }

  /** Takes the part of line {@code number} that is inside a comment or a directive. */
  public void line(String text, int number) {
    if (number - lastLine > WIDEST_GAP + 1 || isFull(text, number)) {
      endBlock();
    }
    block.add(new Line(text, number));
    characters += text.length() + 1;
    lastLine = number;
    lastCue = Cues.OF_TERMS.in(text) ? number : lastCue;
  }

  /** What the lines state, in source order. */
  public List<Detection> finish() {
    endBlock();
    return found.size() < 2 ? List.copyOf(found) : reconciled();
  }

  /**
   * Statements of one licence that differ on later versions or on an exception are one grant. The
   * firm ones decide it. If there are none, or they disagree, a person must read the file.
   */
  private List<Detection> reconciled() {
    Map<String, Set<String>> stated = new HashMap<>();
    Map<String, Set<String>> decided = new HashMap<>();
    for (Detection each : found) {
      stated.computeIfAbsent(licenceOf(each), key -> new LinkedHashSet<>()).add(each.describe());
      Set<String> deciding = decided.computeIfAbsent(licenceOf(each), key -> new HashSet<>());
      if (firmLines.get(each.line()) || each.describe().contains(" WITH ")) {
        deciding.add(each.describe());
      }
    }
    List<Detection> kept = new ArrayList<>();
    for (Detection each : found) {
      Set<String> deciding = decided.getOrDefault(licenceOf(each), Set.of());
      Set<String> all = stated.getOrDefault(licenceOf(each), Set.of());
      if (deciding.size() == 1
          ? deciding.contains(each.describe())
          : all.iterator().next().equals(each.describe())) {
        kept.add(each);
      } else if (deciding.size() != 1) {
        kept.add(
            new Detection(Detection.Kind.CUSTOM, Optional.empty(), each.line(), each.endLine()));
      }
    }
    return List.copyOf(kept);
  }

  private static String licenceOf(Detection detection) {
    return VARIATION.matcher(detection.describe()).replaceAll("");
  }

  /** A full header is firm, and so is "only". A licence's own text leaves later versions open. */
  private static boolean isFirm(Finding finding, Words words) {
    if (finding.kind() != Finding.Kind.LICENSE || finding.to() - finding.from() > LONGEST_HEADER) {
      return false;
    }
    String text = words.joined(finding.from(), finding.to());
    return text.contains(" free software") || text.contains(" only") || text.contains(" not ");
  }

  private boolean isFull(String next, int number) {
    return characters > LONG_BLOCK
        && (characters > 2 * LONG_BLOCK
            || (number - lastCue > QUIET_LINES && Words.of(next).size() == 0));
  }

  private void endBlock() {
    if (lastCue > 0) {
      Words words = new Words();
      int previous = 0;
      for (Line line : block) {
        if (line.number() > previous + 1) {
          words.endParagraph();
        }
        words.addLine(line.text(), line.number());
        previous = line.number();
      }
      for (Finding finding : Shared.READER.read(words)) {
        int line = words.line(finding.from());
        firmLines.set(line, firmLines.get(line) || isFirm(finding, words));
        int endLine = words.line(finding.to() - 1);
        boolean isBelied = isBeliedByAddress(finding, line, endLine + 1);
        add(isBelied ? finding.as(Finding.Kind.CUSTOM, "") : finding, line, endLine);
      }
    }
    block.clear();
    characters = 0;
    lastCue = 0;
  }

  /** Whether a short grant has, in these lines, the address of another licence. */
  private boolean isBeliedByAddress(Finding grant, int first, int last) {
    return grant.kind() == Finding.Kind.LICENSE
        && grant.to() - grant.from() <= LONGEST_SHORT_GRANT
        && block.stream()
            .filter(line -> line.number() >= first && line.number() <= last)
            .flatMap(line -> ADDRESS.matcher(line.text()).results())
            .map(
                address ->
                    new Naming(grant.name()).settledBy(LicenceAddresses.read(address.group())))
            .anyMatch(Naming.OTHER::equals);
  }

  private void add(Finding finding, int line, int endLine) {
    Detection last = found.isEmpty() ? null : found.get(found.size() - 1);
    String licence = last == null ? "" : last.expression().orElse("");
    boolean takesException = !licence.isEmpty() && !licence.contains(" ");
    if (finding.kind() == Finding.Kind.EXCEPTION && last != null && takesException) {
      Optional<String> both = Optional.of(licence + " WITH " + finding.name());
      found.set(found.size() - 1, new Detection(last.kind(), both, last.line(), endLine));
    } else if (finding.kind() != Finding.Kind.EXCEPTION || !licence.endsWith(finding.name())) {
      Detection.Kind kind =
          switch (finding.kind()) {
            case LICENSE -> Detection.Kind.LICENSE;
            case PUBLIC_DOMAIN -> Detection.Kind.PUBLIC_DOMAIN;
            case POINTER -> Detection.Kind.POINTER;
            default -> Detection.Kind.CUSTOM;
          };
      Optional<String> expression =
          kind == Detection.Kind.LICENSE ? Optional.of(finding.name()) : Optional.empty();
      found.add(new Detection(kind, expression, line, endLine));
    }
  }
}
