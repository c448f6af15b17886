package hashbang.reader.internal.encoding;

import static java.nio.charset.StandardCharsets.UTF_8;

import hashbang.reader.internal.text.Limits;
import hashbang.reader.internal.text.Utf8Lines;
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
 * first other byte, and a program on a pipe gets its answer line by line. A bad byte is an error
 * only when the reader gets to it, which gives the error its position.
 */
public final class StrictDecoder extends Reader {
  private static final int ESCAPE = 0x1b;
  private static final int CHUNK = 8192;

  /** Room for two directives of the greatest length. */
  private static final int MAX_FIRST_LINES = 8 * Limits.DIRECTIVE_CHARACTERS;

  private final InputStream in;
  private final Chooser chooser;
  private ByteBuffer bytes = ByteBuffer.allocate(CHUNK).limit(0);
  private byte[] start;
  private boolean startHasTwoLines;
  private boolean ended;
  private @Nullable CharsetDecoder decoder;

  /** The second half of a surrogate pair that the caller had no room for. */
  private final CharBuffer spill = CharBuffer.allocate(2).limit(0);

  /** Picks the encoding of a source that has no byte-order mark. */
  public interface Chooser {
    Charset choose(StrictDecoder source) throws IOException;
  }

  /** Decodes {@code in}. {@code alreadyRead} holds the bytes that were read from it earlier. */
  public StrictDecoder(byte[] alreadyRead, InputStream in, Chooser chooser) {
    this.start = alreadyRead;
    this.in = in;
    this.chooser = chooser;
  }

  /** Sets the encoding, unless it has been set. */
  public void settleOn(Charset charset) {
    if (decoder == null) {
      decoder = charset.newDecoder();
    }
  }

  /** The encoding: the one that is set, or else the one that would be chosen now. */
  public Charset charset() throws IOException {
    return decoder != null ? decoder.charset() : chooser.choose(this);
  }

  /**
   * Returns the source's first bytes, which cover lines 1 and 2. On a pipe, this waits for line 2
   * only if line 1 is not UTF-8.
   */
  public byte[] firstLines() throws IOException {
    while (wantsStart()
        && (in.available() > 0
            || !endsLine(start[start.length - 1])
            || !Encodings.isValid(start, UTF_8))) {
      fill();
    }
    return start;
  }

  /** Returns all the undecoded bytes without consuming them. */
  public byte[] remainingBytes() throws IOException {
    while (!ended) {
      fill();
    }
    return Arrays.copyOfRange(bytes.array(), bytes.position(), bytes.limit());
  }

  /** The next undecoded byte, or -1 at the end. */
  public int peekByte() throws IOException {
    while (!bytes.hasRemaining() && !ended) {
      fill();
    }
    return bytes.hasRemaining() ? bytes.get(bytes.position()) & 0xff : -1;
  }

  /** Reads undecoded bytes, as {@link InputStream#read(byte[], int, int)} does. */
  public int readBytes(byte[] out, int offset, int length) throws IOException {
    if (peekByte() < 0) {
      return -1;
    }
    int count = Math.min(length, bytes.remaining());
    bytes.get(out, offset, count);
    return count;
  }

  @Override
  public int read(char[] out, int offset, int length) throws IOException {
    if (decoder == null && start.length == 0) {
      takeMark();
    }
    while (!spill.hasRemaining()) {
      int count =
          decoder == null
              ? copyAscii(out, offset, length)
              : decode(decoder, CharBuffer.wrap(out, offset, length));
      if (count > 0) {
        return count;
      } else if (decoder == null && bytes.hasRemaining()) {
        settleOn(charset());
      } else if (ended && !bytes.hasRemaining() && !spill.hasRemaining()) {
        return -1;
      } else if (!spill.hasRemaining()) {
        fill();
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

  private void takeMark() throws IOException {
    // A line shorter than a mark may be all that a pipe has to give for now.
    while (!ended
        && (start.length == 0
            || (start.length < Encodings.LONGEST_MARK && !endsLine(start[start.length - 1]))
            || (start.length < Encodings.LONGEST_MARK && in.available() > 0))) {
      fill();
    }
    Optional<Charset> evident = Encodings.evident(start);
    if (evident.isPresent()) {
      settleOn(evident.get());
      bytes.position(Encodings.markLength(start));
    }
  }

  /**
   * Copies ASCII bytes to {@code out}. It stops at ESC too, which starts non-ASCII text in ISO
   * 2022.
   */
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

  private void fill() throws IOException {
    if (bytes.limit() == bytes.capacity()) {
      bytes =
          bytes.position() > 0
              ? bytes.compact().flip()
              : ByteBuffer.allocate(2 * bytes.capacity()).put(bytes).flip();
    }
    int from = bytes.limit();
    int count = in.read(bytes.array(), from, bytes.capacity() - from);
    if (count < 0) {
      ended = true;
      return;
    }
    bytes.limit(from + count);
    if (wantsStart()) {
      start = Arrays.copyOf(start, start.length + count);
      System.arraycopy(bytes.array(), from, start, start.length - count, count);
    }
  }

  private boolean wantsStart() {
    startHasTwoLines =
        startHasTwoLines || Utf8Lines.lineEnd(start, Utf8Lines.endOfLine(start, 1)) < start.length;
    return !ended && !startHasTwoLines && start.length < MAX_FIRST_LINES;
  }

  private static boolean endsLine(byte b) {
    return b == '\n' || b == '\r';
  }
}
