package hashbang.tests;

import gnu.kawa.io.CharArrayOutPort;
import gnu.kawa.io.FilePath;
import gnu.kawa.io.OutPort;
import gnu.mapping.Environment;
import hashbang.reader.Hashbang;
import hashbang.reader.Installation;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import kawa.Shell;
import kawa.standard.Scheme;

/** Runs programs in this JVM, which is quick enough for hundreds of them. */
final class Embedded {
  private static final AtomicInteger RUNS = new AtomicInteger();

  static {
    Scheme.registerEnvironment();
  }

  private Embedded() {}

  /** How Kawa gets the program. */
  enum Way {
    SCRIPT,
    LOAD,
    INCLUDE,
    /** As a script under plain Kawa, which turns the reader on itself. */
    ENABLE
  }

  /**
   * Returns the output and the messages. The program's file is shown as {@code main.scm}. Kawa
   * remembers libraries, so {@code RUN} in the text stands for a word that is new in each run.
   */
  static String run(Way way, String program, Path folder) throws IOException {
    String word = "run" + RUNS.incrementAndGet();
    Path file = folder.resolve(word + ".scm");
    Files.writeString(file, program.replace("RUN", word));
    Path main =
        way == Way.INCLUDE
            ? Files.writeString(folder.resolve(word + "-main.scm"), "(include \"" + file + "\")")
            : file;
    CharArrayOutPort out = new CharArrayOutPort();
    OutPort outerOut = OutPort.outDefault();
    OutPort outerErr = OutPort.errDefault();
    OutPort.setOutDefault(out);
    OutPort.setErrDefault(out);
    Hashbang hashbang = Hashbang.builder().build();
    Environment environment = Scheme.getInstance().getNewEnvironment();
    Environment outer = Environment.setSaveCurrent(environment);
    // With no language, the program's (enable-line-directives) adds itself to this installation.
    try (Installation installed =
            way == Way.ENABLE ? hashbang.install(List.of()) : hashbang.install();
        InputStream in = Files.newInputStream(main)) {
      Shell.runFile(in, FilePath.valueOf(main.toFile()), environment, way == Way.LOAD, 0);
    } catch (Throwable thrown) {
      out.print("thrown: " + thrown.getMessage());
    } finally {
      Environment.restoreCurrent(outer);
      OutPort.setOutDefault(outerOut);
      OutPort.setErrDefault(outerErr);
    }
    return out.toString().replace(file.toString(), "main.scm").replace(word, "RUN");
  }
}
