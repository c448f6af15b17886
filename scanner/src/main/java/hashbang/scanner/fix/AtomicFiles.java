package hashbang.scanner.fix;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.nio.file.StandardOpenOption.WRITE;

import hashbang.scanner.fix.Outcome.Change;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Arrays;
import java.util.Objects;
import java.util.concurrent.ThreadLocalRandom;

/** Writes a file whole or not at all, by renaming a finished copy. */
public final class AtomicFiles {
  private AtomicFiles() {}

  /**
   * Makes the change, whose path starts at {@code current}. A new file takes the place of nothing,
   * not even of a broken link.
   */
  public static void write(Change change, Path current) throws IOException {
    Path path = current.resolve(change.path()).toAbsolutePath();
    boolean replaces = change.before().isPresent();
    Path folder = Objects.requireNonNull(path.getParent());
    if (!Files.isDirectory(folder)) {
      Files.createDirectories(folder);
    }
    Path copy =
        folder.resolve(".hashbang-" + Long.toHexString(ThreadLocalRandom.current().nextLong()));
    FileChannel channel = FileChannel.open(copy, CREATE_NEW, WRITE);
    try {
      try (channel) {
        // Before the content, which may be private; and after it, since a write clears setuid.
        copyAccess(path, copy, replaces);
        for (ByteBuffer rest = ByteBuffer.wrap(change.after()); rest.hasRemaining(); ) {
          channel.write(rest);
        }
        copyAccess(path, copy, replaces);
        channel.force(false);
      }
      if (!replaces) {
        Files.move(copy, path);
      } else if (Arrays.equals(Files.readAllBytes(path), change.before().get())) {
        Files.move(copy, path, StandardCopyOption.ATOMIC_MOVE);
      } else {
        throw new IOException("something else changed it meanwhile");
      }
    } finally {
      Files.deleteIfExists(copy);
    }
  }

  /** Why a read or a write failed, without the name of the copy. */
  public static String cause(IOException failure) {
    if (failure instanceof AccessDeniedException) {
      return "permission denied";
    } else if (failure instanceof NoSuchFileException) {
      return "no such file or folder";
    } else if (failure instanceof FileAlreadyExistsException exists) {
      return Path.of(exists.getFile()).getFileName() + " is in the way";
    }
    String reason =
        failure instanceof FileSystemException known ? known.getReason() : failure.getMessage();
    return Objects.requireNonNullElse(reason, "the file system refused");
  }

  private static void copyAccess(Path from, Path to, boolean exists) throws IOException {
    if (!exists || !from.getFileSystem().supportedFileAttributeViews().contains("unix")) {
      return;
    }
    for (String name : new String[] {"unix:gid", "unix:uid", "unix:mode"}) {
      Object value = Files.getAttribute(from, name, NOFOLLOW_LINKS);
      try {
        if (!value.equals(Files.getAttribute(to, name))) {
          Files.setAttribute(to, name, value);
        }
      } catch (FileSystemException e) {
        throw new IOException("its owner, group or mode can't be kept: " + cause(e), e);
      }
    }
  }
}
