package hashbang.runner.repl;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;
import static java.nio.file.attribute.PosixFilePermissions.asFileAttribute;
import static java.nio.file.attribute.PosixFilePermissions.fromString;

import java.io.IOException;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermission;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;

/**
 * The entries of earlier sessions, one to a line. Each is added as it is accepted, under a lock, so
 * that neither a crash nor another REPL loses any.
 */
final class HistoryFile {
  static final int ENTRIES = 1000;

  private static final Set<PosixFilePermission> OWNER_ONLY = fromString("rw-------");

  /** Replaces each newline within an entry. The editor never leaves a CR in its text. */
  private static final char INNER_LINE_END = '\r';

  private final String folder;
  private final Consumer<String> report;
  private boolean failed;

  /** The first failure to use the file is given to {@code report}, and ends its use. */
  HistoryFile(String folder, Consumer<String> report) {
    this.folder = folder;
    this.report = report;
  }

  static String folder(Map<String, String> environment, String userHome) {
    String state = environment.getOrDefault("XDG_STATE_HOME", "");
    String home = environment.getOrDefault("HOME", "");
    // The XDG specification says to ignore a relative path.
    return state.startsWith("/")
        ? state + "/hashbang"
        : (home.isEmpty() ? userHome : home) + "/.local/state/hashbang";
  }

  /** The newest entries, oldest first. The file is cut down to them once it has twice as many. */
  List<String> load() {
    try (FileChannel file = openLocked()) {
      String text = new String(Channels.newInputStream(file).readAllBytes(), UTF_8);
      List<String> all = text.isEmpty() ? List.of() : List.of(text.split("\n", 0));
      List<String> newest = all.subList(Math.max(0, all.size() - ENTRIES), all.size());
      if (all.size() >= 2 * ENTRIES) {
        write(String.join("\n", newest), file.position(0));
        file.truncate(file.position());
      }
      return newest.stream().map(line -> line.replace(INNER_LINE_END, '\n')).toList();
    } catch (IOException | InvalidPathException | UnsupportedOperationException e) {
      giveUp(e);
      return List.of();
    }
  }

  void append(String entry) {
    if (failed || entry.isBlank()) {
      return;
    }
    try (FileChannel file = openLocked()) {
      write(entry.replace('\n', INNER_LINE_END), file.position(file.size()));
    } catch (IOException e) {
      giveUp(e);
    }
  }

  private FileChannel openLocked() throws IOException {
    Path path = Path.of(folder, "history");
    if (!Files.isDirectory(Path.of(folder))) {
      Files.createDirectories(Path.of(folder), asFileAttribute(fromString("rwx------")));
    }
    // The user may have linked it to /dev/null, whose mode is not ours to change.
    if (Files.isRegularFile(path)) {
      Files.setPosixFilePermissions(path, OWNER_ONLY);
    }
    FileChannel file =
        FileChannel.open(path, Set.of(CREATE, READ, WRITE), asFileAttribute(OWNER_ONLY));
    try {
      file.lock();
      return file;
    } catch (IOException e) {
      file.close();
      throw e;
    }
  }

  private static void write(String line, FileChannel file) throws IOException {
    Channels.newOutputStream(file).write((line + "\n").getBytes(UTF_8));
  }

  private void giveUp(Exception e) {
    failed = true;
    report.accept("warning: history can't be kept in " + folder + ": " + cause(e));
  }

  private static String cause(Exception e) {
    if (e instanceof AccessDeniedException) {
      return "permission denied";
    } else if (e instanceof FileAlreadyExistsException inTheWay) {
      return inTheWay.getFile() + " is not a folder";
    }
    return String.valueOf(
        e instanceof FileSystemException known && known.getReason() != null
            ? known.getReason()
            : e.getMessage());
  }
}
