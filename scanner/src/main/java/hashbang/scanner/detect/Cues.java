package hashbang.scanner.detect;

import java.util.BitSet;

/** Tells quickly, and without allocating, whether a line may speak of a licence. */
final class Cues {
  /** A word is known by this many of its first letters, at five bits each. */
  private static final int LETTERS = 6;

  private static final int SLOT_BITS = 10;
  private static final int[] SLOTS = new int[1 << SLOT_BITS];
  private static final BitSet SIGNS = new BitSet();

  static {
    for (String word : Vocabulary.CUE.words()) {
      if (word.charAt(0) >= Words.UNSPACED) {
        SIGNS.set(word.charAt(0));
        continue;
      }
      int key = 0;
      for (int i = 0; i < Math.min(word.length(), LETTERS); i++) {
        key = key << 5 | (word.charAt(i) & 31);
      }
      SLOTS[slotOf(key)] = key;
    }
  }

  private Cues() {}

  static boolean in(String text) {
    int key = 0;
    int letters = 0;
    int length = text.length();
    for (int i = 0; i <= length; i++) {
      int lower = i < length ? text.charAt(i) | 0x20 : ' ';
      if (lower >= 'a' && lower <= 'z') {
        key = letters++ < LETTERS ? key << 5 | (lower & 31) : key;
      } else if (lower >= Words.UNSPACED && SIGNS.get(text.charAt(i))) {
        return true;
      } else if (letters > 0) {
        if (SLOTS[slotOf(key)] == key) {
          return true;
        }
        key = 0;
        letters = 0;
      }
    }
    return false;
  }

  /** The slot that holds {@code key}, or else the empty one where it belongs. */
  private static int slotOf(int key) {
    int slot = key * 0x9E3779B1 >>> (Integer.SIZE - SLOT_BITS);
    while (SLOTS[slot] != 0 && SLOTS[slot] != key) {
      slot = (slot + 1) % SLOTS.length;
    }
    return slot;
  }
}
