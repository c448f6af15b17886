package hashbang.reader;

import static java.nio.charset.StandardCharsets.UTF_8;

import gnu.expr.Compilation;
import gnu.kawa.io.BinaryInPort;
import gnu.kawa.lispexpr.LispReader;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.charset.UnsupportedCharsetException;
import java.util.Optional;

/**
 * The port that source is compiled from, in place of Kawa's, which takes a bad byte for the end of
 * the file. It is a {@code BinaryInPort} because Kawa passes encodings only to and from those.
 */
final class SourcePort extends BinaryInPort {
  private final SourceDecoder decoder;
  private final LispReader reader;
  private final boolean checksComments;

  SourcePort(SourceDecoder decoder, LispReader reader) {
    super(InputStream.nullInputStream(), reader.getPort().getPath());
    this.decoder = decoder;
    this.reader = reader;
    this.checksComments = reader.getPort() instanceof BinaryInPort;
    setKeepFullLines(true);
    setConvertCR(true);
  }

  void declare(Charset charset) {
    decoder.declare(charset);
  }

  @Override
  protected int fill(int length) throws IOException {
    try {
      return decoder.read(buffer, pos, length);
    } catch (SourceDecoder.BadByte bad) {
      throw Redecoding.error(reader, bad);
    }
  }

  /** Kawa calls this for {@code coding:} in a comment on what it takes for line 1 or 2. */
  @Override
  public void setCharset(String name) {
    if (!new PortSource(reader).mapping().isActive()) {
      Optional<Charset> charset =
          Encodings.named(name.replaceFirst("-$", ""), Installations.router());
      if (charset.isEmpty() && checksComments) {
        throw new UnsupportedCharsetException(name);
      }
      charset.ifPresent(decoder::declare);
    }
  }

  /**
   * {@code include} asks for this to pass it on, just after it has made the included file's reader
   * current. That is the one moment before the file's first byte when it can be taken over.
   */
  @Override
  public Charset getCharset() {
    Charset charset = Encodings.extendsAscii(decoder.charset()) ? decoder.charset() : UTF_8;
    Compilation current = Compilation.getCurrent();
    if (current != null
        && current.lexer != reader
        && current.lexer instanceof LispReader included) {
      Redecoding.takeOverUnread(included, charset);
    }
    return charset;
  }

  /**
   * Between forms the name is the real one, whatever the line mapping: {@code load} makes a module
   * for each form, and names it and resolves its includes by this.
   */
  @Override
  public String getName() {
    boolean betweenForms = readState == '\n' && PortSource.compilationOf(reader) == null;
    return betweenForms
        ? new PortSource(reader).mapping().realName(super.getName())
        : super.getName();
  }

  @Override
  protected boolean sourceReady() throws IOException {
    return decoder.ready();
  }
}
