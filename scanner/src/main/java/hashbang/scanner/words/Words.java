package hashbang.scanner.words;

import java.util.Arrays;
import java.util.Locale;

/**
 * Prose as a row of words in lower case. Comment signs, boxes, punctuation and addresses leave no
 * word, only marks on the next one.
 */
public final class Words {
  private static final int STARTS_PARAGRAPH = 1;
  private static final int STARTS_SENTENCE = 2;
  private static final int AFTER_PAUSE = 4;
  private static final int CAPITAL = 8;
  private static final int AFTER_STOP = 16;
  private static final int AFTER_SIGN = 32;
  private static final int STARTS_LINE = 64;

  /** In capitals throughout, a capital is no sign of a name. This many words each way are seen. */
  private static final int NAME_CONTEXT = 6;

  /** From here on lie the scripts that are written without spaces. Each sign is a word. */
  public static final char UNSPACED = '\u2e80';

  /** The most that a mail address has before its {@code @}. */
  private static final int LONGEST_MAILBOX = 64;

  private String[] words = new String[64];
  private int[] lines = new int[64];
  private byte[] marks = new byte[64];
  private int size;
  private int pending = STARTS_PARAGRAPH;

  public static Words of(String text) {
    Words words = new Words();
    words.add(text, 0);
    return words;
  }

  /** Adds a whole line. One with no words ends the paragraph. */
  public void addLine(String text, int line) {
    int before = size;
    pending |= STARTS_LINE;
    add(text, line);
    if (size == before && !text.contains("://")) {
      endParagraph();
    }
  }

  public void endParagraph() {
    pending |= STARTS_PARAGRAPH;
  }

  public void add(String text, int line) {
    int i = 0;
    while (i < text.length()) {
      char c = text.charAt(i);
      if (c == ' ') {
        i++;
        continue;
      } else if (!Character.isLetterOrDigit(c)) {
        addSign(text, i++, line);
        continue;
      }
      int end = wordEnd(text, i);
      int addressEnd = addressEnd(text, i, end);
      if (addressEnd > end) {
        pending |= AFTER_PAUSE | AFTER_SIGN;
      } else {
        addWord(text, i, end, line);
      }
      i = addressEnd;
    }
  }

  public int size() {
    return size;
  }

  public String get(int at) {
    return words[at];
  }

  void set(int at, String word) {
    words[at] = word;
  }

  public int line(int at) {
    return lines[at];
  }

  public boolean startsParagraph(int at) {
    return (marks[at] & STARTS_PARAGRAPH) != 0;
  }

  public boolean startsSentence(int at) {
    return (marks[at] & (STARTS_SENTENCE | STARTS_PARAGRAPH)) != 0;
  }

  public boolean followsPause(int at) {
    return (marks[at] & AFTER_PAUSE) != 0;
  }

  /** A semicolon for a full stop, a comma for other punctuation, and otherwise a space. */
  public char punctuationBefore(int at) {
    return (marks[at] & AFTER_STOP) != 0 ? ';' : (marks[at] & AFTER_SIGN) != 0 ? ',' : ' ';
  }

  /** The first word of the sentence after the one that holds word {@code at}. */
  public int sentenceEnd(int at) {
    int end = at + 1;
    while (end < size && !startsSentence(end)) {
      end++;
    }
    return end;
  }

  public boolean isNumber(int at) {
    return Character.isDigit(words[at].charAt(0));
  }

  public boolean looksLikeName(int at) {
    int end = Math.min(size, at + NAME_CONTEXT);
    for (int i = Math.max(0, at - NAME_CONTEXT); isCapital(at) && i < end; i++) {
      if (!isCapital(i) && !isNumber(i)) {
        return true;
      }
    }
    return false;
  }

  /** The words {@code from} to {@code to}, each with a space before it. */
  public String joined(int from, int to) {
    StringBuilder joined = new StringBuilder();
    for (int i = from; i < to; i++) {
      joined.append(' ').append(words[i]);
    }
    return joined.toString();
  }

  /** A text that is equal for two stretches just when their words and marks are. */
  public String key(int from, int to) {
    StringBuilder key = new StringBuilder((to - from) * 7);
    for (int i = from; i < to; i++) {
      key.append((char) (marks[i] & (STARTS_LINE - 1))).append(words[i]);
    }
    return key.toString();
  }

  public boolean isCapital(int at) {
    return (marks[at] & CAPITAL) != 0;
  }

  private void addSign(String text, int at, int line) {
    char c = text.charAt(at);
    boolean endsWord = at > 0 && !Character.isWhitespace(text.charAt(at - 1));
    boolean beforeSpace = at + 1 == text.length() || " \t\")'".indexOf(text.charAt(at + 1)) >= 0;
    // Signs before a line's first word are the comment's own.
    if ((pending & STARTS_LINE) != 0 && c != '(' && c != '≥' && !text.startsWith(">=", at)) {
      return;
    } else if ((c == '+' && endsWord && size > 0 && isNumber(size - 1))
        || c == '≥'
        || text.startsWith(">=", at)) {
      append("later", line, 0);
    } else if (".!?".indexOf(c) >= 0 && beforeSpace) {
      boolean isInitial = size > 0 && words[size - 1].length() == 1 && !isNumber(size - 1);
      pending |= isInitial ? 0 : AFTER_STOP | AFTER_PAUSE;
    } else if (",:()[]".indexOf(c) >= 0 || ((c == ';' || c == '-') && endsWord == (c == ';'))) {
      pending |= AFTER_PAUSE | AFTER_SIGN;
    }
  }

  private void addWord(String text, int from, int to, int line) {
    String written = text.substring(from, to);
    String word = Vocabulary.usualSpelling(written.toLowerCase(Locale.ROOT));
    char first = written.charAt(0);
    while (Character.isDigit(first) && word.endsWith(".0")) {
      word = word.substring(0, word.length() - 2);
    }
    int mark = Character.isUpperCase(first) ? CAPITAL : 0;
    if ((pending & AFTER_STOP) != 0 && !Character.isLowerCase(first)) {
      mark |= STARTS_SENTENCE;
    } else if ((pending & STARTS_LINE) != 0 && mark == CAPITAL) {
      // Headers often leave the full stop off a line, and are often lists of fields.
      boolean opens = Vocabulary.OPENER.has(word) && Character.isLowerCase(text.charAt(to - 1));
      boolean goesOn = size > 0 && Vocabulary.UNFINISHED.has(words[size - 1]);
      mark |= !goesOn && (opens || text.startsWith(":", to)) ? STARTS_SENTENCE : AFTER_PAUSE;
    }
    append(word, line, mark);
  }

  private void append(String word, int line, int mark) {
    if (size == words.length) {
      words = Arrays.copyOf(words, size * 2);
      lines = Arrays.copyOf(lines, size * 2);
      marks = Arrays.copyOf(marks, size * 2);
    }
    words[size] = word;
    lines[size] = line;
    marks[size++] = (byte) (pending | mark);
    pending = 0;
  }

  /** A word is letters, or a number such as 2.1, so that GPLv2.1 is two words. */
  private static int wordEnd(String text, int from) {
    boolean isNumber = Character.isDigit(text.charAt(from));
    int end = from + 1;
    while (end < text.length() && Math.max(text.charAt(from), text.charAt(end)) < UNSPACED) {
      char c = text.charAt(end);
      boolean isPoint =
          c == '.' && end + 1 < text.length() && Character.isDigit(text.charAt(end + 1));
      if (isNumber ? !Character.isDigit(c) && !isPoint : !Character.isLetter(c)) {
        break;
      }
      end++;
    }
    return end;
  }

  /** The end of the web or mail address that this word starts, or else the word's own end. */
  private static int addressEnd(String text, int from, int wordEnd) {
    char next = wordEnd + 1 < text.length() ? text.charAt(wordEnd) : ' ';
    if (!(next == '@' || (".-_".indexOf(next) >= 0 && isMailbox(text, wordEnd)))
        && !(next == ':' && text.startsWith("//", wordEnd + 1))
        && !(next == '.' && text.startsWith("www", from))) {
      return wordEnd;
    }
    int end = wordEnd;
    while (end < text.length() && " \t<>()\"".indexOf(text.charAt(end)) < 0) {
      end++;
    }
    while (end > wordEnd && ".,;".indexOf(text.charAt(end - 1)) >= 0) {
      end--;
    }
    return end;
  }

  private static boolean isMailbox(String text, int from) {
    int end = Math.min(text.length(), from + LONGEST_MAILBOX);
    for (int at = from; at < end && text.charAt(at) != ' '; at++) {
      if (text.charAt(at) == '@') {
        return true;
      }
    }
    return false;
  }
}
