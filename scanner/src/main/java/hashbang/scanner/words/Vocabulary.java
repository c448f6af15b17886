package hashbang.scanner.words;

import java.util.Collections;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/** The classes of words, which {@code vocabulary.txt} lists and explains. */
public enum Vocabulary {
  CUE,
  OPENER,
  UNFINISHED,
  FILLER,
  WORK,
  QUALIFIER,
  NEGATION,
  RESTRICTION,
  TERM,
  NAMELIKE,
  UNIT,
  DISCLAIMER,
  OBLIGATION,
  DEDICATION,
  TITLE,
  RESERVED;

  private static final Map<Vocabulary, Set<String>> WORDS = new EnumMap<>(Vocabulary.class);
  private static final Map<String, String> USUAL_SPELLINGS = new HashMap<>();

  static {
    for (DataFile.Entry entry : DataFile.entries("vocabulary.txt")) {
      String[] words = entry.value().split(" ", -1);
      if (entry.key().equals("same")) {
        for (String word : words) {
          USUAL_SPELLINGS.put(word, words[0]);
        }
      } else {
        Set<String> listed = new HashSet<>(words.length * 2);
        Collections.addAll(listed, words);
        WORDS.put(valueOf(entry.key().toUpperCase(Locale.ROOT)), listed);
      }
    }
  }

  static String usualSpelling(String word) {
    return USUAL_SPELLINGS.getOrDefault(word, word);
  }

  /** Whether adding or dropping {@code word} can change what a licence allows. */
  public static boolean isWeighty(String word) {
    return TERM.has(word) || RESTRICTION.has(word) || NEGATION.has(word);
  }

  public boolean has(String word) {
    return words().contains(word);
  }

  Set<String> words() {
    return WORDS.getOrDefault(this, Set.of());
  }
}
