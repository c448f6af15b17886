package hashbang.runner.cache.constants;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;

/** Writes and reads Java's boxed primitives, bit for bit. */
final class Primitives {
  private Primitives() {}

  static boolean isBox(Object value) {
    return value instanceof Boolean
        || value instanceof Character
        || (value instanceof Number && value.getClass().getName().startsWith("java.lang."));
  }

  static void write(DataOutput out, Object box) throws IOException {
    out.writeByte(box instanceof Boolean ? 'Z' : box.getClass().getSimpleName().charAt(0));
    if (box instanceof Boolean truth) {
      out.writeLong(truth ? 1 : 0);
    } else if (box instanceof Character character) {
      out.writeLong(character);
    } else if (box instanceof Double number) {
      out.writeLong(Double.doubleToRawLongBits(number));
    } else if (box instanceof Float number) {
      out.writeLong(Float.floatToRawIntBits(number));
    } else {
      out.writeLong(((Number) box).longValue());
    }
  }

  static Object read(DataInput in) throws IOException {
    byte type = in.readByte();
    long bits = in.readLong();
    return switch (type) {
      case 'Z' -> (Object) (bits != 0);
      case 'C' -> (Object) (char) bits;
      case 'D' -> (Object) Double.longBitsToDouble(bits);
      case 'F' -> (Object) Float.intBitsToFloat((int) bits);
      case 'B' -> (Object) (byte) bits;
      case 'S' -> (Object) (short) bits;
      case 'I' -> (Object) (int) bits;
      default -> (Object) bits;
    };
  }
}
