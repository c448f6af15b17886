package hashbang.runner.export;

import java.io.IOException;

/** The jar can't be written. The message is the cause and, where there is one, the remedy. */
final class ExportException extends IOException {
  private static final long serialVersionUID = 1;

  ExportException(String message) {
    super(message);
  }
}
