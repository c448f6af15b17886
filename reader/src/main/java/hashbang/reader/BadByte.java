package hashbang.reader;

import java.io.IOException;
import java.nio.charset.Charset;

/** Thrown at a byte that doesn't decode. */
final class BadByte extends IOException {
  private static final long serialVersionUID = 1;

  BadByte(int value, Charset charset) {
    super(Encodings.undecodable(value, charset));
  }
}
