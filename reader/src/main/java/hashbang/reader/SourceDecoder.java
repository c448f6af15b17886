package hashbang.reader;

import gnu.kawa.io.InPort;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import java.util.Arrays;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Decodes a source strictly. ASCII passes through, so the choice of an encoding can wait for the
 * first other byte: by then a declaration before it has been read. A bad byte is an error only when
 * the reader gets to it, which gives the error its position.
 */
final class SourceDecoder extends Reader {
  private static final int ESCAPE = 0x1b;

  private final InputStream in;
  private final ByteBuffer bytes;
  private final Charset fallback;
  private boolean holdsStart = true;
  private boolean started;
  private boolean ended;
  private @Nullable Charset chosen;
  private @Nullable CharsetDecoder decoder;

  /** The second half of a surrogate pair that the caller had no room for. */
  private final CharBuffer spill = CharBuffer.allocate(2).limit(0);

  /** Decodes {@code start}, then {@code in}. */
  SourceDecoder(byte[] start, InputStream in, Charset fallback) {
    this.in = in;
    this.fallback = fallback;
    this.bytes = ByteBuffer.allocate(start.length + InPort.BUFFER_SIZE).put(start).flip();
  }

  /** Thrown at a byte that doesn't decode. */
  static final class BadByte extends IOException {
    private static final long serialVersionUID = 1;

    BadByte(int firstByte, Charset charset) {
      super(Encodings.undecodable(firstByte, charset));
    }
  }

  /** Sets the encoding, unless a mark or an earlier declaration did. */
  void declare(Charset charset) {
    if (chosen == null && Encodings.extendsAscii(charset)) {
      chosen = charset;
    }
  }

  /** Sets the encoding of a stream whose byte-order mark is gone. */
  void force(Charset charset) {
    chosen = charset;
    decoder = charset.newDecoder();
  }

  Charset charset() {
    return chosen != null ? chosen : fallback;
  }

  /** Looks ahead for a mark or a declaration, and says whether there is one. */
  boolean findEncoding() throws IOException {
    start();
    if (chosen == null && holdsStart) {
      if (!ended && bytes.limit() < bytes.capacity() && in.available() > 0) {
        fill();
      }
      Scanner.declaredEncoding(Installations.router(), Arrays.copyOf(bytes.array(), bytes.limit()))
          .ifPresent(this::declare);
    }
    return chosen != null;
  }

  @Override
  public int read(char[] out, int offset, int length) throws IOException {
    start();
    while (!spill.hasRemaining()) {
      int count =
          decoder == null
              ? copyAscii(out, offset, length)
              : decode(decoder, CharBuffer.wrap(out, offset, length));
      if (count > 0) {
        return count;
      } else if (decoder == null && bytes.hasRemaining()) {
        findEncoding();
        force(charset());
      } else if (!spill.hasRemaining() && !fill() && !bytes.hasRemaining()) {
        return -1;
      }
    }
    out[offset] = spill.get();
    return 1;
  }

  @Override
  public boolean ready() throws IOException {
    return ended || bytes.hasRemaining() || in.available() > 0;
  }

  @Override
  public void close() throws IOException {
    in.close();
  }

  private void start() throws IOException {
    if (!started) {
      started = true;
      if (!bytes.hasRemaining() || in.available() > 0) {
        fill();
      }
      Optional<Charset> evident = Encodings.evident(bytes.array(), bytes.limit());
      if (evident.isPresent()) {
        force(evident.get());
        bytes.position(Encodings.markLength(bytes.array(), bytes.limit()));
      }
    }
  }

  /** ESC is not copied: it is how ISO 2022 leaves ASCII. */
  private int copyAscii(char[] out, int offset, int length) {
    byte[] array = bytes.array();
    int from = bytes.position();
    int most = Math.min(length, bytes.remaining());
    int count = 0;
    for (; count < most && array[from + count] >= 0 && array[from + count] != ESCAPE; count++) {
      out[offset + count] = (char) array[from + count];
    }
    bytes.position(from + count);
    return count;
  }

  private int decode(CharsetDecoder with, CharBuffer out) throws BadByte {
    int from = out.position();
    CoderResult result = with.decode(bytes, out, ended);
    if (out.position() == from && result.isOverflow()) {
      with.decode(bytes, spill.clear(), ended);
      spill.flip();
    } else if (out.position() == from && result.isError()) {
      throw new BadByte(bytes.get(bytes.position()), with.charset());
    }
    return out.position() - from;
  }

  private boolean fill() throws IOException {
    if (bytes.limit() == bytes.capacity()) {
      bytes.compact().flip();
      holdsStart = false;
    }
    int count =
        ended ? -1 : in.read(bytes.array(), bytes.limit(), bytes.capacity() - bytes.limit());
    if (count >= 0) {
      bytes.limit(bytes.limit() + count);
    } else if (!ended) {
      ended = true;
      in.close(); // Kawa never closes the port of an import or an include.
    }
    return !ended;
  }
}
