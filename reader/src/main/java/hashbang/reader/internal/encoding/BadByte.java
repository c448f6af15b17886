package hashbang.reader.internal.encoding;

import java.io.IOException;
import java.nio.charset.Charset;

/** Thrown at a byte that doesn't decode. */
public final class BadByte extends IOException {
  private static final long serialVersionUID = 1;

  public BadByte(int value, Charset charset) {
    super(Encodings.undecodable(value, charset));
  }
}
