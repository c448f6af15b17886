package hashbang.reader.internal.kawa.ports;

import static java.nio.charset.StandardCharsets.UTF_8;

import gnu.kawa.io.BinaryInPort;
import gnu.kawa.io.InPort;
import gnu.kawa.lispexpr.LispReader;
import hashbang.reader.DirectiveValue;
import hashbang.reader.internal.encoding.BadByte;
import hashbang.reader.internal.encoding.Declaration;
import hashbang.reader.internal.encoding.Encodings;
import hashbang.reader.internal.encoding.StrictDecoder;
import hashbang.reader.internal.kawa.fields.KawaInternals;
import hashbang.reader.internal.routing.Router;
import hashbang.reader.internal.scan.CommentCoding;
import hashbang.reader.internal.scan.Scanner;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.nio.charset.UnsupportedCharsetException;
import java.util.Optional;

/**
 * The port that source is compiled from. It takes the place of Kawa's own, which takes a bad byte
 * for the end of a script and replaces one in a library. It is a {@code BinaryInPort} because Kawa
 * passes encodings only to and from those.
 */
public final class StrictPort extends BinaryInPort {
  private final InPort kawas;
  private final Router router;
  private final StrictDecoder decoder;
  private Charset fallback = UTF_8;

  private StrictPort(InPort kawas, InputStream bytes, Router router) {
    super(InputStream.nullInputStream(), kawas.getPath());
    this.kawas = kawas;
    this.router = router;
    // Under --script2, for one, Kawa has skipped some lines already.
    String seen = PortBuffer.holdsStart(kawas) ? PortBuffer.text(kawas) : "\n\n";
    decoder = new StrictDecoder(seen.getBytes(UTF_8), bytes, this::chooseEncoding);
    buffer = kawas.buffer;
    limit = kawas.limit;
    pos = kawas.pos;
    readState = kawas.readState;
    incrLineNumber(0, pos - kawas.getColumnNumber());
    setLineNumber(kawas.getLineNumber());
    setKeepFullLines(true);
    setConvertCR(kawas.getConvertCR());
  }

  /** Gives a reader that is between forms a strict port, if it has one of Kawa's. */
  public static void giveTo(LispReader reader, Router router) {
    InPort kawas = reader.getPort();
    StrictPort strict;
    if (kawas.getClass() == BinaryInPort.class && kawas instanceof BinaryInPort bytes) {
      strict = new StrictPort(kawas, bytes.getInputStream(), router);
      Optional.ofNullable(bytes.getCharset()).ifPresent(strict.decoder::settleOn);
      strict.fallback = KawaInternals.inheritedCharsetOf(bytes).orElse(UTF_8);
    } else {
      Optional<OriginalBytes> bytes =
          kawas.buffer == null ? OriginalBytes.under(kawas) : Optional.empty();
      if (bytes.isEmpty()) {
        return;
      }
      strict = new StrictPort(kawas, bytes.get(), router);
    }
    KawaInternals.setPort(reader, strict);
    if (kawas == InPort.inDefault()) {
      InPort.setInDefault(strict); // A program on standard input may read what follows it.
    }
    DirectiveLog.recordSkipped(new CurrentRead(reader, router));
  }

  /** Fixes the encoding once a declaration has been read. An earlier one wins. */
  void declared(Charset charset) throws IOException {
    if (Encodings.extendsAscii(charset)) {
      fallback = charset;
      decoder.settleOn(decoder.charset());
    }
  }

  /** The rest of the source, which is still there to be read afterwards. */
  String lookAhead() throws IOException {
    return PortBuffer.text(this).substring(pos)
        + new String(decoder.remainingBytes(), decoder.charset());
  }

  private Charset chooseEncoding(StrictDecoder source) throws IOException {
    for (Declaration declaration : Scanner.declarations(router, source.firstLines())) {
      DirectiveValue value = declaration.value();
      if (value != null
          ? router.hasStandardAction(value)
          : obeysComments() || !Encodings.isValid(source.remainingBytes(), UTF_8)) {
        return declaration.charset();
      }
    }
    return fallback;
  }

  /** Kawa looks for {@code coding:} only on its byte ports. Elsewhere that may be mere prose. */
  private boolean obeysComments() {
    return kawas instanceof BinaryInPort;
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

  /** {@code include} passes this on to a file that names no encoding of its own. */
  @Override
  public Charset getCharset() {
    try {
      Charset charset = decoder.charset();
      return Encodings.extendsAscii(charset) ? charset : UTF_8;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /**
   * Between forms the name is the real one, whatever the line mapping: {@code load} makes a module
   * for each form, and names it and resolves its includes by this.
   */
  @Override
  public String getName() {
    return readState == '\n' && !CurrentRead.on(this, router).isCompiled()
        ? kawas.getName()
        : super.getName();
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
    kawas.close();
  }
}
