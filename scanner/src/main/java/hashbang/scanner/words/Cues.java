package hashbang.scanner.words;

import java.util.ArrayList;
import java.util.List;

/**
 * Tells whether a text may have a word that starts like one of a few, in any letter case. Every
 * comment of every file passes through here, so each byte costs one look-up and no hard branch.
 */
public final class Cues {
  /** Those of prose that may state terms. */
  public static final Cues OF_TERMS = new Cues(List.of());

  private static final int LETTERS = 6;
  private static final int SLOT_BITS = 11;

  /** For each byte, all ones if it is a letter, and else none. */
  private final long[] letters = new long[256];

  private long[] slots;
  private long multiplier = 0x9E3779B97F4A7C15L;

  /** The cues of prose that may state terms, and {@code others}. */
  public Cues(List<String> others) {
    for (char c = 'a'; c <= 'z'; c++) {
      letters[c] = -1;
      letters[Character.toUpperCase(c)] = -1;
    }
    List<String> words = new ArrayList<>(others);
    words.addAll(Vocabulary.CUE.words());
    do {
      slots = new long[1 << SLOT_BITS];
      multiplier = multiplier * multiplier + 2;
    } while (!placeApart(words));
  }

  /** Looks at the bytes {@code from} to {@code to}. */
  public boolean in(byte[] utf8, int from, int to) {
    // A scan's compiler would load these again for each byte.
    long[] table = slots;
    long[] masks = letters;
    long factor = multiplier;
    long word = 0;
    for (int i = from; i < to; i++) {
      int next = utf8[i] & 0xff;
      long start = extend(word, next);
      if (table[slotOf(start, factor)] == start) {
        return true;
      }
      word = start & masks[next];
    }
    return false;
  }

  /** Looks at all of {@code text}. */
  public boolean in(String text) {
    long word = 0;
    for (int i = 0; i < text.length(); i++) {
      int next = lastByteOf(text.charAt(i));
      long start = extend(word, next);
      if (slots[slotOf(start, multiplier)] == start) {
        return true;
      }
      word = start & letters[next];
    }
    return false;
  }

  /** Returns false if two of the words want the same slot. */
  private boolean placeApart(List<String> words) {
    for (String word : words) {
      long start = 0;
      for (int i = 0; i < Math.min(word.length(), LETTERS); i++) {
        start = extend(start, lastByteOf(word.charAt(i)));
      }
      if (slots[slotOf(start, multiplier)] != 0 && slots[slotOf(start, multiplier)] != start) {
        return false;
      }
      slots[slotOf(start, multiplier)] = start;
    }
    return true;
  }

  private static int slotOf(long start, long multiplier) {
    return (int) ((start * multiplier) >>> (Long.SIZE - SLOT_BITS));
  }

  /** A character beyond ASCII is a word by itself, known by its last byte. */
  private static long extend(long word, int next) {
    return next < 0x80 ? (word << Byte.SIZE) | next | 0x20 : next;
  }

  private static int lastByteOf(char c) {
    return c < 0x80 ? c : 0x80 | (c & 0x3f);
  }
}
