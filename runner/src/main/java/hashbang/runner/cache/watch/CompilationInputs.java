package hashbang.runner.cache.watch;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import hashbang.runner.host.CacheFolder;
import hashbang.runner.host.DataStreams;
import hashbang.runner.host.FileStamp;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.File;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;

/**
 * The files that a compilation depended on, each with what must stay the same about it. A later run
 * looks for a relative file from its own current folder.
 */
public final class CompilationInputs {
  /** The clock that gives files their times may lag by this much. */
  private static final long CLOCK_SLACK_MILLIS = 20;

  private enum Aspect {
    /** The bytes themselves. Comparing them takes less time than loading a message digest. */
    CONTENT,
    /** Whether the file exists, and where its links lead. */
    PLACE,
    /** Its {@link FileStamp}. */
    STAMP
  }

  private final long start = System.currentTimeMillis() - CLOCK_SLACK_MILLIS;
  private final Map<Aspect, Map<File, byte[]>> states = new EnumMap<>(Aspect.class);

  CompilationInputs() {
    for (Aspect aspect : Aspect.values()) {
      states.put(aspect, new LinkedHashMap<>());
    }
  }

  void addSource(File file) {
    add(Aspect.CONTENT, file);
  }

  void addCandidate(File file) {
    add(Aspect.PLACE, file);
  }

  void addJar(File file) {
    add(Aspect.STAMP, file);
  }

  /** Fails if a file may have changed between the compiler's look at it and ours. */
  public void write(DataOutput out) throws IOException, UncacheableException {
    for (Map.Entry<Aspect, Map<File, byte[]>> group : states.entrySet()) {
      out.writeInt(group.getValue().size());
      for (Map.Entry<File, byte[]> input : group.getValue().entrySet()) {
        File file = input.getKey();
        long modified = file.lastModified();
        if ((modified >= start && modified <= System.currentTimeMillis())
            || !Arrays.equals(input.getValue(), stateOf(group.getKey(), file))) {
          throw new UncacheableException(file + " changed while it was being compiled");
        }
        DataStreams.writeText(out, file.getPath());
        DataStreams.writeBytes(out, input.getValue());
      }
    }
  }

  /** Reads what {@link #write} wrote, up to the first file that is no longer as it was. */
  public static Optional<File> firstChanged(DataInput in) throws IOException {
    for (Aspect aspect : Aspect.values()) {
      for (int left = in.readInt(); left > 0; left--) {
        File file = new File(DataStreams.readText(in));
        if (!Arrays.equals(DataStreams.readBytes(in), stateOf(aspect, file))) {
          return Optional.of(file);
        }
      }
    }
    return Optional.empty();
  }

  private void add(Aspect aspect, File file) {
    requireNonNull(states.get(aspect)).computeIfAbsent(file, any -> stateOf(aspect, file));
  }

  private static byte[] stateOf(Aspect aspect, File file) {
    try {
      if (!file.exists()) {
        return new byte[] {-1};
      } else if (aspect == Aspect.CONTENT) {
        try (InputStream in = new FileInputStream(file)) {
          return in.readNBytes(CacheFolder.MOST_ENTRY_BYTES + 1);
        }
      }
      String state = aspect == Aspect.STAMP ? FileStamp.of(file).state() : file.getCanonicalPath();
      return state.getBytes(UTF_8);
    } catch (IOException unreadable) {
      return new byte[] {-2};
    }
  }
}
