package hashbang.scanner.fix;

import java.nio.file.Path;
import java.util.Optional;

/** What a fix has to do or to say about one file. */
public sealed interface Outcome {
  /**
   * New content for a file.
   *
   * @param before its present content, or nothing if it is to be created
   */
  @SuppressWarnings("ArrayRecordComponent") // It is never compared.
  record Change(Path path, Optional<byte[]> before, byte[] after) implements Outcome {}

  /** Why something that was asked for is not done, by design. */
  record Remark(String message) implements Outcome {}

  /** Why something that should be done can't be. */
  record Failure(String message) implements Outcome {}
}
