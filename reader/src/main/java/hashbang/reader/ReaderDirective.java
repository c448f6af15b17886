package hashbang.reader;

import gnu.kawa.io.InPort;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * What a {@code #!name} of your own reads as. Define one with {@link
 * Hashbang.Builder#readerDirective} or {@link Hooks#setReaderDirective}.
 *
 * <p>It runs in the thread that reads. A line editor parses unfinished input again at each Enter
 * and Tab, so this may run more than once for one piece of text. A scan never runs it.
 */
@FunctionalInterface
public interface ReaderDirective {
  /**
   * Reads as much of {@code port} as it needs, from just after the name. What it throws becomes the
   * cause of a read error at the {@code #!}.
   *
   * @return the datum, or as in Kawa's own reader, {@code gnu.mapping.Values.empty} for whitespace
   */
  @Nullable Object read(InPort port) throws IOException;
}
