package hashbang.reader;

import static java.nio.charset.StandardCharsets.UTF_8;

import gnu.kawa.io.OutPort;
import java.io.File;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayDeque;
import java.util.Deque;
import kawa.Shell;
import org.jspecify.annotations.Nullable;

/**
 * Reaches the scripts and loaded files whose very first byte stops Kawa's byte port, as that of
 * big-endian UTF-16 does. No reader macro ever runs for those, and they would pass for empty.
 *
 * <p>Kawa sets {@code Shell.currentLoadPath} just before it makes the port, so this stands in for
 * that variable, and has Kawa make a character port instead, which {@link Redecoding} takes over.
 */
final class LoadWatch extends ThreadLocal<Object> {
  private static final ThreadLocal<Runnable> UNDO = new ThreadLocal<>();
  private static final ThreadLocal<Deque<Object>> ENCLOSING = new ThreadLocal<>();

  private final ThreadLocal<Object> kawas;

  private LoadWatch(ThreadLocal<Object> kawas) {
    this.kawas = kawas;
  }

  @SuppressWarnings("unchecked") // Kawa's field is raw.
  static void setEnabled(boolean enabled) {
    if (Shell.currentLoadPath instanceof LoadWatch watch) {
      Shell.currentLoadPath = enabled ? watch : watch.kawas;
    } else if (enabled) {
      Shell.currentLoadPath = new LoadWatch(Shell.currentLoadPath);
    }
  }

  /** Gives the program its own setting back, once the port is made. */
  static void restoreEncoding() {
    Runnable undo = UNDO.get();
    if (undo != null) {
      UNDO.remove();
      undo.run();
    }
  }

  @Override
  public @Nullable Object get() {
    return kawas.get();
  }

  @Override
  public void set(@Nullable Object path) {
    restoreEncoding();
    if (ENCLOSING.get() == null) {
      ENCLOSING.set(new ArrayDeque<>());
    }
    Deque<Object> enclosing = ENCLOSING.get();
    Object current = kawas.get();
    kawas.set(path);
    if (path == enclosing.peek()) {
      enclosing.poll(); // A load has ended.
    } else if (path instanceof gnu.kawa.io.Path file) {
      if (current != null) {
        enclosing.push(current);
      }
      if (startsOutsideAscii(file)) {
        chooseCharacterPort();
      }
    }
  }

  @SuppressWarnings("unchecked") // Kawa's field is raw.
  private static void chooseCharacterPort() {
    Object chosen = OutPort.charEncoding.get(null);
    if (chosen == null || Boolean.TRUE.equals(chosen)) {
      Object saved = OutPort.charEncoding.setWithSave(UTF_8);
      UNDO.set(() -> OutPort.charEncoding.setRestore(saved));
    }
  }

  private static boolean startsOutsideAscii(gnu.kawa.io.Path path) {
    File file = Redecoding.regularFile(path);
    if (file == null) {
      return false;
    }
    try (InputStream in = new FileInputStream(file)) {
      return in.read() >= 0x80;
    } catch (IOException e) {
      return false; // Kawa's own read will report it.
    }
  }
}
