package hashbang.runner.host;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;

/** Makes and recognises folders that only this user can read. Windows has no modes to check. */
public final class PrivateFolder {
  private PrivateFolder() {}

  /**
   * Makes {@code folder} if it is missing. Root gets no folder within another user's, as under
   * {@code sudo -E}, since that user could then neither use it nor delete it.
   */
  public static void create(Path folder) throws IOException {
    Path existing = folder.toAbsolutePath();
    while (!Files.exists(existing) && existing.getParent() != null) {
      existing = existing.getParent();
    }
    if (!hasModes(folder)) {
      Files.createDirectories(folder);
    } else if (isRootAmongOthers(existing)) {
      throw new IOException(existing + " belongs to another user");
    } else if (!Files.isDirectory(folder)) {
      Files.createDirectories(
          folder,
          PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rwx------")));
    }
  }

  /** Whether no other user has access to {@code folder}, given that this one has. */
  public static boolean isPrivate(Path folder) throws IOException {
    return !hasModes(folder)
        || (Files.getAttribute(folder, "unix:mode") instanceof Integer mode
            && (mode & 077) == 0
            && !isRootAmongOthers(folder));
  }

  public static boolean hasModes(Path file) {
    return file.getFileSystem().supportedFileAttributeViews().contains("posix");
  }

  /** Only root can get into another user's private folder, so only root must check the owner. */
  private static boolean isRootAmongOthers(Path folder) throws IOException {
    return "root".equals(System.getProperty("user.name"))
        && !Integer.valueOf(0).equals(Files.getAttribute(folder, "unix:uid"));
  }
}
