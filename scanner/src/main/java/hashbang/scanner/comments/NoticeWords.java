package hashbang.scanner.comments;

import static java.util.regex.Pattern.CASE_INSENSITIVE;

import hashbang.scanner.words.Cues;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Tells from the words of one line where a copyright notice starts in it, and where it stops. */
final class NoticeWords {
  /** 2048 is a size far more often than a year. */
  private static final String YEAR = "(?:19[5-9]\\d|20(?!48)\\d\\d)\\b";

  private static final Pattern OPENER = pattern("copyright(?:ed)?(?!\\p{L}):?|©|\\(c\\)");
  private static final Pattern SIGN_OR_DIGITS = pattern("\\s*+(?:©|\\(c\\)|\\d{4})");
  private static final Pattern YEAR_AND_MORE = pattern("[\\s,]*+" + YEAR + "(?!\\s*+\\))");
  private static final Pattern ANY_YEAR = pattern("\\b" + YEAR);

  /** After "Copyright", these make a heading or a sentence. */
  private static final Pattern NO_NAME =
      pattern(
          "\\W*+(?:$|(?:and|or|in|on|of|for|at|as|is|to|act|law|holder|owner|notice|header|line|"
              + "assignment|disclaimer|statement|info|information|detail|status|office|sign|symbol|"
              + "licen[cs]e|licensing|term|year|date|string|text|stuff|note|issue|follow|below|"
              + "above|here|unknown|interest|protection|policy|message|banner|section)s?\\b)");

  /** Single words or addresses, such as "ann at example.org, bob". */
  private static final Pattern NICKNAMES =
      Pattern.compile(
          "\\s++(?:\\p{Ll}[\\w.-]++(?: at [\\w-]++\\.\\S+?|@\\S+?| <\\S+?)?(?:, |,? \\d{4}.*+|\\s*+$)){1,9}");

  private static final Pattern COMMON_WORD =
      Pattern.compile("\\s*+\\p{Ll}+(?:tion|ment|ing|ed|ly|ies)s?\\b");
  private static final String MONTH =
      "(?:jan(?:uary)?|feb(?:ruary)?|mar(?:ch)?|apr(?:il)?|may|june?|july?|aug(?:ust)?|"
          + "sep(?:t|tember)?|oct(?:ober)?|(?:nov|dec)(?:ember)?)\\.?";

  /** A month is a date only before a number: Jan and April are names too. */
  private static final String DATE = MONTH + "(?:[-/ ]++" + MONTH + ")?[-,/ ]++\\d";

  /** The group is a word that may name a holder. */
  private static final Pattern WORD =
      pattern(
          "\\(c\\)|(?:copyright(?:ed)?|by|and|to|present|now|onwards?|all|rights|reserved)(?!\\p{L})|"
              + DATE
              + "|(?<=\\d)(?:st|nd|rd|th)\\b|(\\p{L}++)");

  /** Words that no name has. In capitals they are as likely to be initials. */
  private static final Pattern GRAMMAR =
      Pattern.compile(
          "(?<!\\S)(?:[Tt]h(?:is|ese|at)|[Yy]ou|[Ss]ee|[Pp]lease|It|We|An?(?= \\p{Ll}{4})|is|are|"
              + "was|were|be|has|have|not|must|may|will|which|from|with|it|if|as|a|IS|ARE|BE)(?!\\S)");

  private static final Pattern COMMON_WORDS =
      Pattern.compile(
          "(?<!\\S)(?!(?:and|the|of|for|by|van|von|der?|et|al|others?|contributors|rights|reserved)"
              + "\\b)\\p{Ll}{2,}+[.,]?(?!\\S)");

  /** Licence prose starts at one of these. */
  private static final Pattern GRANT =
      pattern(
          "(?<![^\\s(])(?:licen[cs]ed\\b|licen[cs]e:|(?:released|distributed|available|published) under|"
              + "under (?:the|an?|GPL|MIT|BSD)\\b|permission (?:is|to)\\b|redistribution|you (?:may|can)\\b|"
              + "use of this|(?:(?-i:T)|(?<=, )t)his (?:file|program|code|library|software|work|module|source)\\b)");

  /** Licence prose holds one of these, but starts earlier. */
  private static final Pattern TERMS =
      pattern(
          "(?<![^\\s(])(?:licen[cs]es?|[AL]?GPL(?:v\\d)?|BSD|MIT-style|public domain|warranty|"
              + "free software(?! Foundation\\b|\\s*+$)|terms|copying|freely|permitted)\\b(?![.@]\\w)");

  private static final Pattern SENTENCE_END =
      Pattern.compile("(?<!\\b\\p{L}|\\b(?:Dr|Mr|Ms|St|Mrs|Prof))\\.\\s++|;\\s++");
  private static final Pattern NEW_START =
      Pattern.compile("(?!(?i:all|some|no) (?i:rights))\\p{Lu}");
  private static final Pattern ARTICLE = Pattern.compile("(?:The|An?)\\s*+");
  private static final Pattern CLAUSE_END = Pattern.compile(",\\s|\\s(?:--?\\s|\\()");

  /** Each match of {@link #GRANT} or {@link #TERMS} has one of these words, or a cue of terms. */
  private static final Cues MAY_GRANT = new Cues(List.of("under", "you", "this", "terms", "free"));

  private NoticeWords() {}

  /** Where a notice starts, or -1. */
  static int start(String text) {
    return mayStart(text) ? findStart(text) : -1;
  }

  /** Where the words of a notice end in {@code text}, which is its first line or a later one. */
  static int end(String text, boolean hadHolder) {
    // Patterns are slow, and most notices are only a year and a name.
    boolean isOneSentence = !text.contains(". ") && text.indexOf(';') < 0 && text.indexOf('\t') < 0;
    return isOneSentence && !MAY_GRANT.in(text)
        ? text.length()
        : findEnd(text, hadHolder ? 0 : holderAt(text));
  }

  /** A quick test that nearly every line fails. */
  private static boolean mayStart(String text) {
    return text.contains("opyright")
        || text.contains("OPYRIGHT")
        || text.indexOf('©') >= 0
        || text.contains("(c)")
        || text.contains("(C)");
  }

  /** A sign or a year makes a notice anywhere; a name only at the start. */
  private static int findStart(String text) {
    int lastQuote = text.lastIndexOf('"');
    int seen = 0;
    boolean quoted = false;
    boolean afterWords = false;
    boolean afterSign = false;
    for (Matcher opener = OPENER.matcher(text); opener.find(); ) {
      for (; seen < opener.start(); seen++) {
        quoted = text.charAt(seen) == '"' ? !quoted && seen < lastQuote : quoted;
        afterWords |= Character.isLetterOrDigit(text.charAt(seen));
      }
      if (!quoted && startsWord(text, seen) && opens(text, opener, afterWords)) {
        return seen;
      }
      // In "(c) Copyright Ann", the sign is not a word before the notice.
      afterWords |= text.charAt(seen) != '(' || afterSign;
      afterSign = true;
      seen = opener.end();
    }
    return -1;
  }

  private static int findEnd(String text, int holder) {
    int from = 0;
    for (Matcher stop = SENTENCE_END.matcher(text); from < text.length(); ) {
      int to = stop.find() ? stop.end() : text.length();
      String sentence = text.substring(from, to);
      Matcher grant = GRANT.matcher(sentence);
      Matcher terms = TERMS.matcher(sentence);
      boolean mayGrant = MAY_GRANT.in(sentence);
      boolean grants = mayGrant && grant.find();
      boolean hasTerms = mayGrant && terms.find();
      if (from > 0 && (grants || hasTerms || (holder < from && startsSentence(sentence)))) {
        return from;
      } else if (grants && (!hasTerms || grant.start() <= terms.start())) {
        return grant.start();
      } else if (hasTerms) {
        int clause = 0;
        for (Matcher end = CLAUSE_END.matcher(sentence).region(0, terms.start()); end.find(); ) {
          clause = end.start();
        }
        if (clause > holder || !OPENER.matcher(text).lookingAt()) {
          return clause;
        }
      }
      from = to;
    }
    return text.length();
  }

  static boolean hasHolder(String text) {
    return holderAt(text) < text.length();
  }

  /** Whether {@code text} reads as a sentence, and not as names. */
  static boolean isSentence(String text) {
    Matcher common = COMMON_WORDS.matcher(text);
    int count = 0;
    while (count < 3 && common.find()) {
      count++;
    }
    return count == 3 || GRAMMAR.matcher(text).find();
  }

  /** After a holder's full stop less is proof enough, since the line's end may cut it short. */
  private static boolean startsSentence(String text) {
    return isSentence(text)
        || ARTICLE.matcher(text).matches()
        || (NEW_START.matcher(text).lookingAt()
            && COMMON_WORDS.matcher(text).find()
            && !OPENER.matcher(text).find());
  }

  static boolean hasYear(String text) {
    return ANY_YEAR.matcher(text).find();
  }

  static boolean startsWithYear(String text) {
    return YEAR_AND_MORE.matcher(text).lookingAt();
  }

  private static boolean opens(String text, Matcher opener, boolean afterWords) {
    char first = text.charAt(opener.start());
    boolean isLetterC = first == '(';
    Pattern certain = isLetterC ? YEAR_AND_MORE : SIGN_OR_DIGITS;
    if (certain.matcher(text).region(opener.end(), text.length()).lookingAt()) {
      return true;
    } else if (afterWords) {
      return false;
    }
    String rest = text.substring(opener.end());
    if (!rest.startsWith(" ") && !rest.startsWith("\t") && first != '©') {
      return false;
    }
    String names = rest.substring(0, end("©" + rest, false) - 1);
    if (NO_NAME.matcher(names).lookingAt()) {
      return false;
    } else if (isLetterC && NICKNAMES.matcher(names).matches()) {
      return !OPENER.matcher(names.strip()).lookingAt();
    } else if (isSentence(names)) {
      return false;
    }
    boolean hasYear = hasYear(names);
    if (isLetterC) {
      // It is also the third item of a list, and a call in code.
      return Character.isUpperCase(names.strip().charAt(0))
          && (hasYear || !COMMON_WORDS.matcher(names).find())
          && !OPENER.matcher(names.strip()).lookingAt();
    }
    // A sentence that is wrapped may leave "copyright" at the start of a line.
    return hasYear || (first != 'c' && !COMMON_WORD.matcher(names).lookingAt());
  }

  private static boolean startsWord(String text, int at) {
    char before = at == 0 ? ' ' : text.charAt(at - 1);
    return !Character.isLetterOrDigit(before)
        && "`'\"".indexOf(before) < 0
        && !(before == '(' && text.charAt(at) == '(')
        && !(before == '-' && at > 1 && Character.isLetter(text.charAt(at - 2)));
  }

  static int holderAt(String text) {
    for (Matcher word = WORD.matcher(text); word.find(); ) {
      if (word.start(1) >= 0) {
        return word.start();
      }
    }
    return text.length();
  }

  private static Pattern pattern(String regex) {
    return Pattern.compile(regex, CASE_INSENSITIVE);
  }
}
