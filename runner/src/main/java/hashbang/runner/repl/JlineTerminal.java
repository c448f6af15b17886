package hashbang.runner.repl;

import gnu.kawa.util.Signals;
import java.io.IOError;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.nio.charset.Charset;
import java.util.EnumSet;
import org.jline.terminal.Attributes;
import org.jline.terminal.Attributes.ControlChar;
import org.jline.terminal.Attributes.InputFlag;
import org.jline.terminal.Attributes.LocalFlag;
import org.jline.terminal.Size;
import org.jline.terminal.impl.AbstractTerminal;
import org.jline.terminal.impl.ExecPty;
import org.jline.terminal.spi.Pty;
import org.jline.terminal.spi.TerminalProvider;
import org.jline.utils.InfoCmp.Capability;
import org.jline.utils.NonBlocking;
import org.jline.utils.NonBlockingInputStream;
import org.jline.utils.NonBlockingReader;
import org.jspecify.annotations.Nullable;

/**
 * The terminal as JLine sees it. Unlike JLine's own, it leaves Ctrl-C to the REPL, and shares the
 * {@link InterruptibleStdin} with the running program.
 */
final class JlineTerminal extends AbstractTerminal {
  private static final int ATTEMPTS = 5;

  private final Pty device = ExecPty.current(TerminalProvider.Stream.Output);
  private final OutputStream output = System.out;
  private final PrintWriter writer = new PrintWriter(new OutputStreamWriter(output, encoding()));
  private final NonBlockingInputStream input;
  private final NonBlockingReader reader;

  /** The modes to restore, or null if the terminal is not in raw mode. */
  private volatile @Nullable Attributes usualModes;

  private interface Stty<T> {
    T run() throws IOException;
  }

  JlineTerminal(String type, InterruptibleStdin stdin) throws IOException {
    super("hashbang", type, Charset.defaultCharset(), SignalHandler.SIG_IGN);
    device.getAttr(); // Fails now if stty is missing.
    input =
        new NonBlockingInputStream() {
          @Override
          public int read(long timeout, boolean peek) throws IOException {
            return stdin.read(timeout, peek);
          }
        };
    reader = NonBlocking.nonBlocking(getName(), input, encoding());
    parseInfoCmp();
    Signals.register("WINCH", () -> raise(Signal.WINCH));
    Signals.register("CONT", () -> raise(Signal.CONT));
    Signals.register("TSTP", this::suspend);
    Runtime.getRuntime().addShutdownHook(new Thread(this::leaveRawMode));
  }

  @Override
  public Attributes enterRawMode() {
    Attributes before = getAttributes();
    // JLine calls this again after Ctrl-Z.
    if (usualModes == null) {
      usualModes = before;
    }
    Attributes raw = new Attributes(before);
    raw.setLocalFlags(EnumSet.of(LocalFlag.ICANON, LocalFlag.ECHO, LocalFlag.IEXTEN), false);
    raw.setInputFlags(EnumSet.of(InputFlag.IXON, InputFlag.ICRNL, InputFlag.INLCR), false);
    // JLine's own raw mode lets a read return no bytes, which looks like the end of the input.
    raw.setControlChar(ControlChar.VMIN, 1);
    raw.setControlChar(ControlChar.VTIME, 0);
    setAttributes(raw);
    return before;
  }

  /** Restores the terminal if the editor was cut short, by an exit or an abandoned thread. */
  void leaveRawMode() {
    Attributes modes = usualModes;
    if (modes != null) {
      writer.write("\033[?2004l"); // Ends bracketed paste.
      puts(Capability.keypad_local);
      trackMouse(MouseTracking.Off);
      flush();
      try {
        setAttributes(modes);
      } catch (IOError hungUp) {
        usualModes = null;
      }
    }
  }

  /** Obeys Ctrl-Z with the terminal's usual modes in force, since not every shell restores them. */
  private void suspend() {
    boolean wasRaw = usualModes != null;
    leaveRawMode();
    Object handler = Signals.registerDefault("TSTP");
    try {
      String stop = "kill -s TSTP " + ProcessHandle.current().pid();
      new ProcessBuilder("/bin/sh", "-c", stop).start().waitFor();
    } catch (IOException | InterruptedException e) {
      // The REPL goes on.
    }
    Signals.unregister("TSTP", handler);
    if (wasRaw) {
      writer.write("\033[?2004h"); // Starts bracketed paste.
      // Without job control the process was not stopped, and so gets no such signal.
      raise(Signal.CONT);
    }
  }

  @Override
  public Attributes getAttributes() {
    return stty(device::getAttr);
  }

  @Override
  public void setAttributes(Attributes modes) {
    if (EvalThread.callerIsAbandoned()) {
      return;
    }
    stty(
        () -> {
          device.setAttr(modes);
          return modes;
        });
    if (modes.getLocalFlag(LocalFlag.ICANON)) {
      usualModes = null;
    }
  }

  @Override
  public Size getSize() {
    // A new container's terminal has the size 0, in which JLine would draw nothing.
    Size size = stty(device::getSize);
    return new Size(
        size.getColumns() > 0 ? size.getColumns() : 80, size.getRows() > 0 ? size.getRows() : 24);
  }

  @Override
  public void setSize(Size size) {
    throw new UnsupportedOperationException("the window's size is the user's to set");
  }

  @Override
  public NonBlockingReader reader() {
    return reader;
  }

  @Override
  public PrintWriter writer() {
    return writer;
  }

  @Override
  public InputStream input() {
    return input;
  }

  @Override
  public OutputStream output() {
    return output;
  }

  /** Ctrl-C also kills the stty process that JLine runs, so a failed command is tried again. */
  private static <T> T stty(Stty<T> command) {
    for (int attempt = 1; ; attempt++) {
      try {
        return command.run();
      } catch (IOException e) {
        if (attempt == ATTEMPTS) {
          throw new IOError(e);
        }
      }
    }
  }
}
