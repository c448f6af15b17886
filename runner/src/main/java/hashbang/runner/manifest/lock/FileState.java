package hashbang.runner.manifest.lock;

import static java.util.Objects.requireNonNull;
import static java.util.concurrent.TimeUnit.NANOSECONDS;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.attribute.FileTime;
import java.util.Map;
import java.util.Optional;

/**
 * Tells that a file is as it was without reading it. Unlike its other times, no tool sets ctime.
 */
public final class FileState {
  private static final long SECOND = 1_000_000_000;

  /** A file system's clock moves in ticks, and a second change within one leaves no trace. */
  private static final long FINE_TICK_MILLIS = 20;

  private static final long COARSE_TICK_MILLIS = 2000;

  private FileState() {}

  /** A text that any later change to the file will alter, or nothing if there can be none yet. */
  public static Optional<String> of(File file) {
    long now = System.currentTimeMillis();
    Map<String, Object> state;
    try {
      state = Files.readAttributes(file.toPath(), "unix:size,lastModifiedTime,ctime,ino");
    } catch (IOException | UnsupportedOperationException | IllegalArgumentException e) {
      return Optional.empty();
    }
    long changed = nanos(state, "ctime");
    long tick = changed % SECOND == 0 ? COARSE_TICK_MILLIS : FINE_TICK_MILLIS;
    if (now - NANOSECONDS.toMillis(changed) <= tick) {
      return Optional.empty();
    }
    return Optional.of(
        state.get("size")
            + " "
            + nanos(state, "lastModifiedTime")
            + " "
            + changed
            + " "
            + state.get("ino"));
  }

  private static long nanos(Map<String, Object> state, String name) {
    return ((FileTime) requireNonNull(state.get(name))).to(NANOSECONDS);
  }
}
