package hashbang.runner.host;

import java.io.File;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.StandardCopyOption;

/** Replaces a file in one step, so that a reader or a crash never sees a part of it. */
public final class AtomicWrite {
  /** Writes a file's content. */
  public interface Body {
    void writeTo(OutputStream out) throws IOException;
  }

  private AtomicWrite() {}

  /** For a file that the user keeps. It is on the disk before it gets its name. */
  public static void durably(File file, Body body) throws IOException {
    write(file, body, false);
  }

  /** For a file that only its owner may read. */
  public static void privately(File file, Body body) throws IOException {
    write(file, body, true);
  }

  private static void write(File file, Body body, boolean isPrivate) throws IOException {
    // Files.createTempFile would seed a random generator, which takes longer than all the rest.
    File draft = new File(file.getParentFile(), ".hashbang-" + System.nanoTime() + ".tmp");
    if (!draft.createNewFile()) {
      throw new IOException(draft + " is in the way");
    }
    draft.deleteOnExit(); // After Ctrl-C, the finally block is not run.
    try {
      try (FileOutputStream out = new FileOutputStream(draft)) {
        if (isPrivate) {
          draft.setReadable(false, false);
          draft.setReadable(true, true);
        }
        body.writeTo(out);
        if (!isPrivate) {
          out.getFD().sync();
        }
      }
      Files.move(draft.toPath(), file.toPath(), StandardCopyOption.ATOMIC_MOVE);
    } finally {
      draft.delete();
    }
  }
}
