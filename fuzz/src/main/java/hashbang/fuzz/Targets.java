package hashbang.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;

import gnu.kawa.io.CharArrayInPort;
import gnu.text.SyntaxException;
import hashbang.directives.spdx.SpdxTag;
import hashbang.reader.DirectiveValue;
import hashbang.reader.Hashbang;
import hashbang.reader.Scan;
import java.io.IOException;
import kawa.standard.Scheme;

/** One class for each target, as Jazzer wants. */
public final class Targets {
  private static final Hashbang STANDARD = Hashbang.builder().warnings(warning -> {}).build();

  static {
    Scheme.registerEnvironment();
    STANDARD.install();
  }

  private Targets() {}

  /** The six steps and the datums, on a Kawa port. */
  public static final class Reader {
    private Reader() {}

    /** Jazzer's entry. */
    public static void fuzzerTestOneInput(byte[] data) throws IOException {
      readOne("#! " + new String(data, UTF_8));
    }
  }

  /** Frontmatter and code literals, on a Kawa port. */
  public static final class Fences {
    private Fences() {}

    /** Jazzer's entry. */
    public static void fuzzerTestOneInput(byte[] data) throws IOException {
      String text = new String(data, UTF_8);
      readOne("#!---" + text);
      // After a literal these two would lead into Kawa's own reader.
      readOne("#!```" + text.replace('[', '(').replace(':', '.'));
    }
  }

  /** The fast pass and the choice of an encoding. */
  public static final class FastPass {
    private FastPass() {}

    /** Jazzer's entry. */
    public static void fuzzerTestOneInput(byte[] data) {
      scan(data);
    }
  }

  /** Tags, notices and licence expressions. */
  public static final class Spdx {
    private Spdx() {}

    /** Jazzer's entry. */
    public static void fuzzerTestOneInput(byte[] data) {
      scanLines(data, "", "SPDX-License-Identifier: ", "Copyright");
    }
  }

  /** The {@code -*-} line, the block, and the names of encodings. */
  public static final class Emacs {
    private Emacs() {}

    /** Jazzer's entry. */
    public static void fuzzerTestOneInput(byte[] data) {
      scanLines(data, "-*- ", "coding: ", "Local Variables:\n#! ");
    }
  }

  /** Modelines. */
  public static final class Vim {
    private Vim() {}

    /** Jazzer's entry. */
    public static void fuzzerTestOneInput(byte[] data) {
      scanLines(data, "vim", "vim: set ", "vi: fenc=");
    }
  }

  private static void readOne(String text) throws IOException {
    try {
      Hashbang.readWithDirectives(new CharArrayInPort(text));
    } catch (SyntaxException e) {
      rejectCrash(String.valueOf(e.getMessage()));
    }
  }

  private static void scanLines(byte[] data, String... starts) {
    for (String start : starts) {
      scan(("#! " + start + new String(data, UTF_8)).getBytes(UTF_8));
    }
  }

  private static void scan(byte[] content) {
    Scan scan = STANDARD.scan("fuzz", content, SpdxTag.KEYWORDS);
    scan.diagnostics().forEach(diagnostic -> rejectCrash(diagnostic.message()));
    scan.directives().forEach(entry -> entry.values().forEach(DirectiveValue::fields));
  }

  /** The reader turns a handler's crash into a diagnostic, which must not hide it here. */
  private static void rejectCrash(String message) {
    if (message.replaceFirst("^<string>:\\d+:\\d+: ", "").startsWith("a handler failed")) {
      throw new AssertionError(message);
    }
  }
}
