package hashbang.runner.errors;

import gnu.kawa.io.BinaryOutPort;
import gnu.kawa.io.OutPort;
import gnu.kawa.io.Path;
import hashbang.runner.kawa.KawaFields;
import org.jspecify.annotations.Nullable;

/** Kawa's port for standard error, through which {@link BriefErrors} sees traces and messages. */
public final class ErrorPort extends BinaryOutPort {
  private final BriefErrors brief;

  /** The piece that was last appended. A message's text comes after its place and ": ". */
  private String previous = "";

  /** Writes to the same streams as {@code plain}, which it replaces. */
  ErrorPort(BinaryOutPort plain, BriefErrors brief) {
    super(
        plain.getOutputStream(),
        KawaFields.writerOf(plain),
        Path.valueOf("/dev/stderr"),
        true,
        true);
    this.brief = brief;
  }

  /** A port like this one, in place of {@code plain}. */
  public OutPort over(BinaryOutPort plain) {
    KawaFields.skipFlushAtExit(plain);
    return new ErrorPort(plain, brief);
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
    String piece = String.valueOf(text);
    if (previous.equals(": ")
        && !piece.matches("(?s)(?:warning - |note - |unexpected exception ).*")) {
      write(brief.afterCompileError(piece));
    }
    previous = piece;
    return this;
  }
}
