package hashbang.runner.host;

import static java.util.concurrent.TimeUnit.NANOSECONDS;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.attribute.FileTime;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.locks.LockSupport;

/**
 * A file's size, times and inode, which show without reading the file whether it has changed. One
 * of the times is ctime, which no tool can set back.
 *
 * @param state those values as text, or the empty string if the file does not exist
 */
public record FileStamp(File file, String state) {
  /** False on Windows, where a stamp has only the size and the modification time. */
  public static final boolean SEES_EVERY_CHANGE = File.separatorChar == '/';

  private static final long FINE_TICK_NANOS = 20_000_000;
  private static final long COARSE_TICK_NANOS = 2_000_000_000;

  /** The state that {@code file} is in now. */
  public static FileStamp of(File file) {
    StringBuilder state = new StringBuilder();
    for (Object value : attributes(file).values()) {
      state.append(value instanceof FileTime time ? time.to(NANOSECONDS) : value).append(' ');
    }
    return new FileStamp(file, state.toString());
  }

  /**
   * Like {@link #of}, but first waits for the file system's clock to pass the file's last change.
   * That clock moves in ticks, and a second change within one tick would leave the stamp the same.
   */
  public static FileStamp settled(File file) {
    if (attributes(file).get("ctime") instanceof FileTime changed) {
      long nanos = changed.to(NANOSECONDS);
      long tick = nanos % 1_000_000_000 == 0 ? COARSE_TICK_NANOS : FINE_TICK_NANOS;
      LockSupport.parkNanos(Math.min(tick, nanos + tick - System.currentTimeMillis() * 1_000_000));
    }
    return of(file);
  }

  public boolean isCurrent() {
    return of(file).state.equals(state);
  }

  private static Map<String, Object> attributes(File file) {
    String names = SEES_EVERY_CHANGE ? "unix:ctime,ino," : "";
    try {
      return new TreeMap<>(Files.readAttributes(file.toPath(), names + "size,lastModifiedTime"));
    } catch (IOException | InvalidPathException missing) {
      return Map.of();
    }
  }
}
