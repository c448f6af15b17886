package hashbang.scanner.detect;

import hashbang.scanner.detect.LicenceNames.Name;
import hashbang.scanner.words.Vocabulary;
import hashbang.scanner.words.Words;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;

/**
 * A sentence as the patterns of {@code sentences.txt} see it, in two forms of the same length.
 *
 * @param loose has a comma for each pause, also where a line merely starts with a capital
 * @param punctuated has a comma only for punctuation, and a semicolon for a full stop, so it is the
 *     same however the lines are wrapped
 * @param names the names of licences, by the offset of their placeholders
 */
record Sentence(String loose, String punctuated, NavigableMap<Integer, Name> names) {
  /** The words {@code from} to {@code to}, after the text {@code start}. */
  static Sentence of(String start, Words text, int from, int to, List<Name> named) {
    StringBuilder loose = new StringBuilder(start);
    StringBuilder punctuated = new StringBuilder(start);
    NavigableMap<Integer, Name> names = new TreeMap<>();
    for (int at = from; at < to; at++) {
      loose.append(at == from || text.followsPause(at) ? ',' : ' ');
      punctuated.append(at == from ? ',' : text.punctuationBefore(at));
      String word = text.get(at);
      if (names.size() < named.size() && named.get(names.size()).from() == at) {
        Name name = named.get(names.size());
        names.put(loose.length(), name);
        word = name.placeholder();
        at = name.to() - 1;
      } else if (Vocabulary.NAMELIKE.has(word) && isInName(text, at, from)) {
        word = "name";
      }
      loose.append(word);
      punctuated.append(word);
    }
    return new Sentence(loose + ",", punctuated + ",", names);
  }

  /** As "Research" is in "Acme Research". */
  private static boolean isInName(Words text, int at, int from) {
    return at > from && text.looksLikeName(at) && text.isCapital(at - 1);
  }
}
