package hashbang.runner.repl;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;
import static java.nio.file.attribute.PosixFilePermissions.fromString;

import hashbang.runner.host.Machine;
import hashbang.runner.host.Messages;
import hashbang.runner.host.PrivateFolder;
import java.io.File;
import java.io.IOException;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.FileSystem;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermission;
import java.util.List;
import java.util.Set;

/**
 * The entries of earlier sessions, one to a line. Each is added as it is accepted, under a lock, so
 * that neither a crash nor another REPL loses any.
 */
final class HistoryFile {
  static final int ENTRIES = 1000;

  private static final Set<PosixFilePermission> OWNER_ONLY = fromString("rw-------");

  /** Replaces each newline within an entry. The editor never leaves a CR in its text. */
  private static final char INNER_LINE_END = '\r';

  private final FileSystem files;
  private final String folder;
  private final Messages messages;

  /** Set by the first failure, which is reported and ends the use of the file. */
  private boolean failed;

  HistoryFile(FileSystem files, String folder, Messages messages) {
    this.files = files;
    this.folder = folder;
    this.messages = messages;
  }

  static String folder(Machine machine) {
    String state = machine.variable("XDG_STATE_HOME").orElse("");
    // The XDG specification says to ignore a relative path.
    return (new File(state).isAbsolute() ? state : machine.home() + "/.local/state") + "/hashbang";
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
    } catch (IOException | InvalidPathException e) {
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
    Path path = files.getPath(folder, "history");
    PrivateFolder.create(files.getPath(folder));
    FileChannel file = FileChannel.open(path, CREATE, READ, WRITE);
    try {
      // The user may have linked it to /dev/null, whose mode is not ours to change.
      if (PrivateFolder.hasModes(path) && Files.isRegularFile(path)) {
        Files.setPosixFilePermissions(path, OWNER_ONLY);
      }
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
    messages.warn("history can't be kept in " + folder + ": " + Messages.causeOf(e));
  }
}
