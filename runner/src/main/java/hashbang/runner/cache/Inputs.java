package hashbang.runner.cache;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.File;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.attribute.FileTime;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeUnit;

/**
 * The files that a compilation depended on, each with what must stay the same. A relative one is
 * looked for from wherever the later run stands.
 */
final class Inputs {
  /** The clock that stamps files may lag by this much. */
  private static final long CLOCK_SLACK_MILLIS = 20;

  private enum Aspect {
    /** The bytes themselves. To compare them takes less time than to load a digest. */
    CONTENT,
    /** Whether it exists, and where its links lead. */
    PLACE,
    /** Its size, times and inode, for a jar. */
    STAMP
  }

  private final long start = System.currentTimeMillis() - CLOCK_SLACK_MILLIS;

  /** By the aspect's initial and the path. */
  private final Map<String, byte[]> states = new LinkedHashMap<>();

  /** Returns the content. */
  byte[] addSource(File file) {
    return add(Aspect.CONTENT, file);
  }

  void addCandidate(File file) {
    add(Aspect.PLACE, file);
  }

  void addJar(File file) {
    add(Aspect.STAMP, file);
  }

  void write(DataOutput out) throws IOException, Uncacheable {
    out.writeInt(states.size());
    for (Map.Entry<String, byte[]> input : states.entrySet()) {
      File file = fileOf(input.getKey());
      long modified = file.lastModified();
      if ((modified >= start && modified <= System.currentTimeMillis())
          || !Arrays.equals(input.getValue(), stateOf(input.getKey()))) {
        throw new Uncacheable(file + " changed while it was being compiled");
      }
      Bytes.writeText(out, input.getKey());
      Bytes.write(out, input.getValue());
    }
  }

  /** Reads what {@link #write} wrote, up to the first file that is no longer as it was. */
  static Optional<File> firstChanged(DataInput in) throws IOException {
    for (int left = in.readInt(); left > 0; left--) {
      String input = Bytes.readText(in);
      if (!Arrays.equals(Bytes.read(in), stateOf(input))) {
        return Optional.of(fileOf(input));
      }
    }
    return Optional.empty();
  }

  private byte[] add(Aspect aspect, File file) {
    String input = aspect.name().charAt(0) + file.getPath();
    byte[] state = states.get(input);
    if (state == null) {
      state = stateOf(input);
      states.put(input, state);
    }
    return state;
  }

  private static boolean has(Aspect aspect, String input) {
    return input.charAt(0) == aspect.name().charAt(0);
  }

  private static File fileOf(String input) {
    return new File(input.substring(1));
  }

  private static byte[] stateOf(String input) {
    File file = fileOf(input);
    try {
      if (!file.exists()) {
        return new byte[] {-1};
      } else if (has(Aspect.CONTENT, input)) {
        try (InputStream in = new FileInputStream(file)) {
          return in.readNBytes((int) Math.min(file.length() + 1, Store.MOST_BYTES));
        }
      }
      return (has(Aspect.STAMP, input) ? stampOf(file) : file.getCanonicalPath()).getBytes(UTF_8);
    } catch (IOException unreadable) {
      return new byte[] {-2};
    }
  }

  /** No tool can set the time of the last change back. */
  private static String stampOf(File jar) throws IOException {
    String stamp = jar.length() + " " + jar.lastModified();
    if (File.separatorChar != '/') {
      return stamp;
    }
    Map<String, Object> unix = Files.readAttributes(jar.toPath(), "unix:ctime,ino");
    return unix.get("ctime") instanceof FileTime changed
        ? stamp + " " + changed.to(TimeUnit.NANOSECONDS) + " " + unix.get("ino")
        : stamp;
  }
}
