package hashbang.reader.internal.kawa.ports;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;

import gnu.expr.Compilation;
import gnu.kawa.io.BinaryInPort;
import gnu.kawa.io.InPort;
import gnu.kawa.lispexpr.LispReader;
import hashbang.reader.DirectiveValue;
import hashbang.reader.internal.encoding.BadByte;
import hashbang.reader.internal.encoding.EncodingDeclaration;
import hashbang.reader.internal.encoding.Encodings;
import hashbang.reader.internal.encoding.StrictDecoder;
import hashbang.reader.internal.kawa.fields.KawaInternals;
import hashbang.reader.internal.routing.Router;
import hashbang.reader.internal.scan.CommentCoding;
import hashbang.reader.internal.scan.Scanner;
import hashbang.reader.internal.text.LongLines;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.nio.charset.UnsupportedCharsetException;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The port that source is compiled from. It replaces Kawa's own port, which treats an invalid byte
 * as the end of a script, and as U+FFFD in a library. It is a {@code BinaryInPort} because Kawa
 * gets and sets encodings only on that class.
 */
public final class StrictPort extends BinaryInPort {
  private final InPort original;
  private final Router router;
  private final StrictDecoder decoder;
  private Charset fallback = UTF_8;

  /**
   * The encoding for a library that is not valid UTF-8: the JVM's default, as in Kawa, unless that
   * is ASCII.
   */
  private Charset nonUtf8Charset = UTF_8;

  private @Nullable LongLines longLines;

  private StrictPort(InPort original, InputStream bytes, Router router) {
    super(InputStream.nullInputStream(), original.getPath());
    this.original = original;
    this.router = router;
    // Under --script2, for example, Kawa has read some lines already. If the buffer has lost lines
    // 1
    // and 2, two empty lines stand for them, so that no later one is taken for a declaration.
    String seen = PortBuffer.holdsStart(original) ? PortBuffer.text(original) : "\n\n";
    decoder = new StrictDecoder(seen.getBytes(UTF_8), bytes, this::chooseEncoding);
    buffer = original.buffer;
    limit = original.limit;
    pos = original.pos;
    readState = original.readState;
    incrLineNumber(0, pos - original.getColumnNumber());
    setLineNumber(original.getLineNumber());
    setKeepFullLines(true);
    setConvertCR(original.getConvertCR());
  }

  /**
   * A strict port for the rest of {@code original}, if Kawa has opened that on a file or a stream.
   */
  public static Optional<StrictPort> over(InPort original, Router router) {
    if (original.getClass() == BinaryInPort.class && original instanceof BinaryInPort bytes) {
      StrictPort strict = new StrictPort(original, bytes.getInputStream(), router);
      if (bytes.getCharset() != null) {
        strict.decoder.settleOn(bytes.getCharset());
      }
      return Optional.of(strict);
    }
    Optional<OriginalBytes> bytes =
        original.buffer == null ? OriginalBytes.under(original) : Optional.empty();
    if (bytes.isEmpty()) {
      return Optional.empty();
    }
    StrictPort strict = new StrictPort(original, bytes.get(), router);
    strict.nonUtf8Charset = bytes.get().charset().equals(US_ASCII) ? UTF_8 : bytes.get().charset();
    return Optional.of(strict);
  }

  /** Gives the compiler's reader a strict port, unless the program may be reading that port too. */
  public static void giveTo(LispReader reader, Compilation compilation, Router router) {
    if (!(reader.getPort() instanceof StrictPort)
        && !Compilations.sharesPort(compilation, reader.getPort())) {
      giveTo(reader, router, UTF_8);
    }
  }

  private static void giveTo(LispReader reader, Router router, Charset fallback) {
    router.announce(reader.getPort().getPath());
    Optional<StrictPort> strict = over(reader.getPort(), router);
    if (strict.isPresent()) {
      strict.get().fallback = fallback;
      KawaInternals.setPort(reader, strict.get());
      DirectiveLog.recordSkipped(new CurrentRead(reader, router));
    }
  }

  /** Fixes the encoding once a declaration has been read. An earlier one wins. */
  void declared(Charset charset) throws IOException {
    if (Encodings.extendsAscii(charset)) {
      fallback = charset;
      decoder.settleOn(decoder.charset());
    }
  }

  /** Returns the rest of the source without consuming it. */
  String lookAhead() throws IOException {
    return PortBuffer.text(this).substring(pos)
        + new String(decoder.remainingBytes(), decoder.charset());
  }

  private Charset chooseEncoding(StrictDecoder source) throws IOException {
    for (EncodingDeclaration declaration : Scanner.declarations(router, source.firstLines())) {
      DirectiveValue value = declaration.value();
      if (value != null
          ? router.hasStandardAction(value)
          : obeysComments() || !Encodings.isValid(source.remainingBytes(), UTF_8)) {
        return declaration.charset();
      }
    }
    return nonUtf8Charset.equals(UTF_8) || Encodings.isValid(source.remainingBytes(), UTF_8)
        ? fallback
        : nonUtf8Charset;
  }

  /**
   * Kawa looks for {@code coding:} only on its byte ports. In a file on any other port, such a
   * comment may be ordinary prose.
   */
  private boolean obeysComments() {
    return original instanceof BinaryInPort;
  }

  @Override
  protected int fill(int length) throws IOException {
    try {
      return decoder.read(buffer, pos, length);
    } catch (BadByte bad) {
      throw CurrentRead.on(this, router).error(bad);
    }
  }

  /** Kawa calls this for {@code coding:} in a comment on what it takes for line 1 or 2. */
  @Override
  public void setCharset(String name) {
    if (obeysComments() && !CurrentRead.on(this, router).mapping().isActive()) {
      try {
        declared(
            CommentCoding.named(name, router)
                .orElseThrow(() -> new UnsupportedCharsetException(name)));
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
  }

  /**
   * Returns the encoding, and gives a file that is being included its strict port. {@code include}
   * calls this just after it has made the included file's reader current, to pass the encoding on.
   * It stores the result in a private field that a strict port would not see, so the encoding is
   * passed on here.
   */
  @Override
  public Charset getCharset() {
    try {
      Charset charset = Encodings.extendsAscii(decoder.charset()) ? decoder.charset() : UTF_8;
      Compilation current = Compilation.getCurrent();
      if (current != null
          && current.lexer instanceof LispReader included
          && included.getPort().buffer == null) {
        giveTo(included, router, charset);
      }
      return charset;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /**
   * Returns the real name between forms, whatever the line mapping. {@code load} makes a module for
   * each form, and uses this name to name the module and to resolve its includes.
   */
  @Override
  public String getName() {
    CurrentRead read = readState == '\n' ? CurrentRead.on(this, router) : null;
    return read == null || read.isCompiled() || !read.mapping().isActive()
        ? super.getName()
        : original.getName();
  }

  /**
   * Makes the port report positions in long lines as {@code lines} folds them. Null turns folding
   * off.
   */
  void fold(@Nullable LongLines lines) {
    longLines = lines;
  }

  @Override
  public int getLineNumber() {
    return longLines == null
        ? super.getLineNumber()
        : longLines.foldedLine(super.getLineNumber(), super.getColumnNumber());
  }

  @Override
  public int getColumnNumber() {
    int column = super.getColumnNumber();
    return longLines == null ? column : LongLines.foldedColumn(column);
  }

  @Override
  public int peekByte() throws IOException {
    return decoder.peekByte();
  }

  @Override
  public int readByte() throws IOException {
    byte[] one = new byte[1];
    return readBytes(one, 0, 1) < 0 ? -1 : one[0] & 0xff;
  }

  @Override
  public int readBytes(byte[] out, int offset, int length) throws IOException {
    return decoder.readBytes(out, offset, length);
  }

  @Override
  protected boolean sourceReady() throws IOException {
    return decoder.ready();
  }

  @Override
  public void close() throws IOException {
    super.close();
    original.close();
  }
}
