package hashbang.runner.host;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.nio.ByteBuffer;

/** Writes and reads arrays and strings of any length. */
public final class DataStreams {
  /** {@code writeUTF} takes at most 65,535 bytes, and a character may need three. */
  private static final int SHORT_TEXT = 20_000;

  private DataStreams() {}

  public static void writeBytes(DataOutput out, byte[] bytes) throws IOException {
    out.writeInt(bytes.length);
    out.write(bytes);
  }

  public static byte[] readBytes(DataInput in) throws IOException {
    byte[] bytes = new byte[in.readInt()];
    in.readFully(bytes);
    return bytes;
  }

  /** Keeps a lone surrogate too, which no charset would. */
  public static void writeText(DataOutput out, String text) throws IOException {
    out.writeBoolean(text.length() <= SHORT_TEXT);
    if (text.length() <= SHORT_TEXT) {
      out.writeUTF(text);
    } else {
      out.writeInt(2 * text.length());
      out.writeChars(text);
    }
  }

  public static String readText(DataInput in) throws IOException {
    return in.readBoolean()
        ? in.readUTF()
        : ByteBuffer.wrap(readBytes(in)).asCharBuffer().toString();
  }
}
