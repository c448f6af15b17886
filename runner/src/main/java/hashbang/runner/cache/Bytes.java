package hashbang.runner.cache;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.nio.ByteBuffer;

/** Arrays and strings of any length in an entry. */
final class Bytes {
  /** {@code writeUTF} takes at most 65,535 bytes, and a character may need three. */
  private static final int SHORT_TEXT = 20_000;

  private Bytes() {}

  static void write(DataOutput out, byte[] bytes) throws IOException {
    out.writeInt(bytes.length);
    out.write(bytes);
  }

  static byte[] read(DataInput in) throws IOException {
    byte[] bytes = new byte[in.readInt()];
    in.readFully(bytes);
    return bytes;
  }

  /** Keeps a lone surrogate too, which no charset would. */
  static void writeText(DataOutput out, String text) throws IOException {
    out.writeBoolean(text.length() <= SHORT_TEXT);
    if (text.length() <= SHORT_TEXT) {
      out.writeUTF(text);
    } else {
      out.writeInt(2 * text.length());
      out.writeChars(text);
    }
  }

  static String readText(DataInput in) throws IOException {
    return in.readBoolean() ? in.readUTF() : ByteBuffer.wrap(read(in)).asCharBuffer().toString();
  }
}
