package hashbang.scanner.walk;

import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;

/** Puts in words why a file could not be read. */
public final class Causes {
  private Causes() {}

  /** The cause, without the name of the file. */
  public static String of(Exception e) {
    if (e instanceof NoSuchFileException) {
      return "no such file or folder";
    } else if (e instanceof AccessDeniedException) {
      return "permission denied";
    }
    return String.valueOf(
        e instanceof FileSystemException system ? system.getReason() : e.getMessage());
  }
}
