package hashbang.scanner.detect;

import hashbang.scanner.detect.LicenceNames.Name;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Accounts for every word of a sentence in which a rule has found a grant, so that wording which
 * nobody foresaw never gives an id. Its patterns are in {@code sentences.txt}.
 */
final class GrantAudit {
  private final Pattern understood;
  private final Pattern choosing;
  private final Pattern condition;
  private final Pattern hedge;
  private final Pattern proviso;
  private final Pattern verb;
  private final Pattern granting;
  private final Pattern aside;

  GrantAudit(Map<String, String> parts) {
    understood = words(parts, "<understood>");
    choosing = words(parts, "<choosing>");
    condition = words(parts, "<catch>");
    hedge = words(parts, "<hedge>");
    proviso = words(parts, "<proviso>");
    verb = words(parts, "<verb>");
    granting = words(parts, "<granting>");
    aside = words(parts, "<aside>");
  }

  /** The sentence with blanks in place of the phrases that are known to leave its terms alone. */
  String unexplained(Sentence sentence, boolean isChoice) {
    String rest = blanked(understood, sentence.punctuated());
    return isChoice ? blanked(choosing, rest) : rest;
  }

  /** Whether {@code rest} makes the grant depend on something. */
  boolean hasCatch(String rest) {
    return condition.matcher(rest).find();
  }

  /** Whether {@code rest} has any word that is known to change terms. */
  boolean hedges(String rest) {
    return hedge.matcher(rest).find();
  }

  /**
   * Whether {@code rest} says no more than that the work is under {@code expression}.
   *
   * @param start where the rule's match starts
   * @param lastName where the last name in that match starts
   */
  boolean isPlain(Sentence sentence, String rest, int start, int lastName, String expression) {
    Matcher first = verb.matcher(rest);
    int grant = first.find(start) ? Math.min(first.start(), lastName) : lastName;
    for (Map.Entry<Integer, Name> name : sentence.names().tailMap(grant).entrySet()) {
      if (rest.charAt(name.getKey()) != ' ' && !expression.contains(name.getValue().meaning())) {
        return false;
      }
    }
    return !hedges(rest)
        && !proviso.matcher(rest.substring(0, grant)).find()
        && hasOnly(granting, rest.substring(grant, lastName))
        && hasOnly(aside, rest.substring(lastName));
  }

  private static boolean hasOnly(Pattern phrases, String text) {
    return blanked(phrases, text).chars().noneMatch(Character::isLetterOrDigit);
  }

  private static String blanked(Pattern phrases, String text) {
    return phrases.matcher(text).replaceAll(found -> " ".repeat(found.group().length()));
  }

  private static Pattern words(Map<String, String> parts, String key) {
    return Pattern.compile(
        "(?:\\b(?=\\w)|(?=[,;]))" + Objects.requireNonNull(parts.get(key)) + "(?!\\w)");
  }
}
