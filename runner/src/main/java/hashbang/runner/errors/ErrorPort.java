package hashbang.runner.errors;

import gnu.kawa.io.BinaryOutPort;
import gnu.kawa.io.OutPort;
import gnu.kawa.io.Path;
import java.io.OutputStreamWriter;
import java.nio.charset.Charset;
import org.jspecify.annotations.Nullable;

/** Kawa's port for standard error, through which {@link BriefErrors} sees traces and messages. */
public final class ErrorPort extends BinaryOutPort {
  private final BriefErrors brief;

  ErrorPort(BriefErrors brief) {
    super(
        System.err,
        new OutputStreamWriter(System.err, Charset.defaultCharset()),
        Path.valueOf("/dev/stderr"),
        true,
        true);
    this.brief = brief;
  }

  /** A new port like this one, with an empty buffer. */
  public OutPort fresh() {
    return new ErrorPort(brief);
  }

  @Override
  public void println(@Nullable Object line) {
    if (!brief.replaces(line, this::write)) {
      super.println(line);
    }
  }

  /** Kawa appends the text of each of the compiler's messages in one piece. */
  @Override
  public ErrorPort append(CharSequence text) {
    super.append(text);
    if (text instanceof String message && message.startsWith("unknown library (")) {
      write(brief.afterMessage(message));
    }
    return this;
  }
}
