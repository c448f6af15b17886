package hashbang.sourcemaps;

/** The numbers and separators of a map's {@code mappings}. Each number is a base64 VLQ. */
final class Vlqs {
  private static final String DIGITS =
      "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
  private static final int BITS = 5;
  private static final int GOES_ON = 1 << BITS;

  private final String text;
  private int next;

  Vlqs(String text) {
    this.text = text;
  }

  /** Passes over {@code separator}, if that is next. */
  boolean skip(char separator) {
    boolean isNext = next < text.length() && text.charAt(next) == separator;
    next += isNext ? 1 : 0;
    return isNext;
  }

  boolean atLineEnd() {
    return next == text.length() || text.charAt(next) == ';';
  }

  boolean atSegmentEnd() {
    return atLineEnd() || text.charAt(next) == ',';
  }

  long read() throws InvalidMapException {
    if (atSegmentEnd()) {
      throw invalid("a segment whose number of fields is not 1, 4 or 5");
    }
    long bits = 0;
    int digit = GOES_ON;
    // Any number of zero digits may follow, so the shift stops where every other digit is too much.
    for (int shift = 0; digit >= GOES_ON; shift = Math.min(shift + BITS, Integer.SIZE), next++) {
      if (atSegmentEnd()) {
        throw invalid("an unfinished number");
      }
      digit = DIGITS.indexOf(text.charAt(next));
      if (digit < 0) {
        throw invalid("something that is not a base64 digit");
      }
      bits |= (long) (digit % GOES_ON) << shift;
      if (bits >>> Integer.SIZE != 0) {
        throw invalid("a number of more than 32 bits");
      }
    }
    long size = bits >> 1;
    return (bits & 1) == 0 ? size : size == 0 ? Integer.MIN_VALUE : -size;
  }

  InvalidMapException invalid(String what) {
    return new InvalidMapException("its \"mappings\" has " + what + ", at offset " + next);
  }
}
