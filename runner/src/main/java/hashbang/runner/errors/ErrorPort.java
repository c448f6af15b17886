package hashbang.runner.errors;

import gnu.kawa.io.BinaryOutPort;
import gnu.kawa.io.OutPort;
import gnu.kawa.io.Path;
import hashbang.runner.kawa.KawaFields;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Kawa's port for standard error, through which {@link BriefErrors} sees traces and messages. */
public final class ErrorPort extends BinaryOutPort {
  /** The classes that print the compiler's messages: as it makes them, and again from the cache. */
  private static final Set<String> MESSAGE_PRINTERS =
      Set.of("gnu.text.SourceError", "hashbang.runner.cache.CachedCode");

  /** How far below {@link #append} such a class can be, past bridges and the cache's own port. */
  private static final int MOST_FRAMES = 8;

  private final BriefErrors brief;

  /** The pieces so far of a message of the compiler's. */
  private final StringBuilder message = new StringBuilder();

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

  /** Kawa appends a message in pieces, so they are collected until its line ends. */
  @Override
  public ErrorPort append(CharSequence text) {
    if (!isPrintingMessage()) {
      super.append(text);
    } else if (message.append(text).toString().endsWith("\n")) {
      write(brief.rewritten(message.toString()));
      message.setLength(0);
    }
    return this;
  }

  @Override
  public ErrorPort append(char c) {
    if (message.isEmpty()) {
      super.append(c);
      return this;
    }
    return append(String.valueOf(c));
  }

  private static boolean isPrintingMessage() {
    return StackWalker.getInstance()
        .walk(
            frames ->
                frames
                    .limit(MOST_FRAMES)
                    .anyMatch(frame -> MESSAGE_PRINTERS.contains(frame.getClassName())));
  }
}
