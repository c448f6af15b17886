package hashbang.scanner.detect;

import hashbang.directives.spdx.LicenseExpression;
import hashbang.directives.spdx.MalformedExpressionException;
import hashbang.scanner.spdx.SpdxIds;
import hashbang.scanner.spdx.SpdxList;
import hashbang.scanner.words.DataFile;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A licence as a POM or a {@code Bundle-License} declares it. Either part may be empty. */
public record Declaration(String name, String url) {
  /** No licence has a longer name or address, and the patterns are slow on a huge one. */
  private static final int LONGEST = 300;

  private static final Pattern WORD = Pattern.compile("([^\\s()+]+)(\\+?)");
  private static final Pattern VERSION = Pattern.compile("(?i)[ ,-]+(?:version|v)?[ .]*(?=\\d)");
  private static final List<Map.Entry<Pattern, String>> WORDINGS =
      DataFile.entries("declared.txt").stream()
          .map(entry -> Map.entry(Pattern.compile("(?is)" + entry.value()), entry.key()))
          .toList();

  /** The choice among those of {@code declarations} that are understood, if any is. */
  public static Optional<String> choiceOf(List<Declaration> declarations) {
    // Some POMs list this restriction as if it were a licence to choose.
    if (declarations.stream().anyMatch(each -> each.name.matches("(?is).*commons.clause.*"))) {
      return Optional.empty();
    }
    return declarations.stream()
        .flatMap(each -> each.naming().expression().stream())
        .flatMap(
            each -> List.of(each.contains("(") ? new String[] {each} : each.split(" OR ")).stream())
        .distinct()
        .reduce((one, other) -> one + " OR " + other);
  }

  /** Whether this leaves room for {@code expression}, as "BSD" does for {@code BSD-3-Clause}. */
  public boolean admits(String expression) {
    Naming naming = naming();
    return naming.equals(Naming.NOTHING)
        ? name.isBlank()
        : naming.settledBy(new Naming(expression)).expression().isPresent();
  }

  /**
   * {@code text} with today's ids in their own letter case, if it is an expression of known ids.
   */
  public static Optional<String> current(String text) {
    StringBuilder current = new StringBuilder();
    Matcher word = WORD.matcher(reworded(text).replaceFirst("^\\(([^()]*)\\)$", "$1"));
    while (word.find()) {
      Optional<String> id = currentId(word.group(1), word.group(2));
      if (id.isEmpty()) {
        return Optional.empty();
      }
      word.appendReplacement(current, id.get());
    }
    try {
      LicenseExpression.parse(word.appendTail(current).toString());
      return Optional.of(current.toString().replaceAll("\\s+", " ").strip());
    } catch (MalformedExpressionException e) {
      return Optional.empty();
    }
  }

  private static Optional<String> currentId(String id, String plus) {
    SpdxList list = SpdxList.get();
    if (id.matches("and|or|with|AND|OR|WITH")) {
      return Optional.of(id.toUpperCase(Locale.ROOT));
    }
    return id.matches("(?:Document|License|Addition)Ref-[\\w.:-]+")
        ? Optional.of(id + plus)
        : list.licences()
            .find(id + (plus.isEmpty() ? "-only" : "-or-later"))
            .map(SpdxIds.Id::name)
            .or(() -> list.licences().find(id).map(listed -> listed.name() + plus))
            .or(() -> list.exceptions().find(id).map(SpdxIds.Id::name));
  }

  private Naming naming() {
    if (name.length() > LONGEST || url.length() > LONGEST) {
      return Naming.OTHER;
    }
    Naming named = name.matches("\\w+://\\S+") ? LicenceAddresses.read(name) : ofName();
    return named.settledBy(LicenceAddresses.read(url));
  }

  private Naming ofName() {
    String text = reworded(name);
    List<Naming> readings = new ArrayList<>(current(name).map(Naming::new).stream().toList());
    readings.add(Naming.of(text));
    // SPDX's own names have each of these before a version.
    for (String spelling : List.of(" ", " v", " version ")) {
      readings.add(Naming.of(VERSION.matcher(text).replaceAll(spelling)));
    }
    return readings.stream()
        .filter(each -> each.expression().isPresent())
        .findFirst()
        .orElse(readings.get(0));
  }

  private static String reworded(String name) {
    String text = name;
    for (Map.Entry<Pattern, String> wording : WORDINGS) {
      String tidy = text.replaceAll("\\s+", " ").strip();
      text = wording.getKey().matcher(tidy).replaceAll(" " + wording.getValue() + " ");
    }
    return text.strip();
  }
}
