package hashbang.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;

import gnu.kawa.io.CharArrayInPort;
import gnu.text.SyntaxException;
import hashbang.directives.spdx.LicenseExpression;
import hashbang.directives.spdx.MalformedExpressionException;
import hashbang.directives.spdx.SpdxTag;
import hashbang.reader.DirectiveValue;
import hashbang.reader.Hashbang;
import hashbang.reader.Scan;
import hashbang.scanner.detect.Detection;
import hashbang.scanner.detect.Detector;
import hashbang.scanner.spdx.SpdxTexts;
import java.io.IOException;
import java.util.List;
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

  /** The licence matcher, on the input alone and on listed texts with the input spliced in. */
  public static final class Matcher {
    private static final List<String> IDS =
        List.of("MIT", "BSD-3-Clause", "ISC", "Zlib", "HPND", "Classpath-exception-2.0");

    private Matcher() {}

    /** Jazzer's entry. The first four bytes choose the text, and the part that is replaced. */
    public static void fuzzerTestOneInput(byte[] data)
        throws IOException, MalformedExpressionException {
      if (data.length >= 4) {
        String input = new String(data, 4, data.length - 4, UTF_8);
        String id = IDS.get(Math.floorMod(data[0], IDS.size()));
        String text = new String(SpdxTexts.of(id).orElseThrow(), UTF_8);
        int from = Math.floorMod(data[1] * 256 + data[2], text.length());
        int to = Math.min(text.length(), from + (data[3] & 0xff));
        detect(input);
        detect(text.substring(0, from) + input + text.substring(to));
      }
    }

    private static void detect(String text) throws MalformedExpressionException {
      Detector detector = new Detector();
      int lines = 0;
      for (String line : text.split("\n", -1)) {
        detector.line(line, ++lines);
      }
      int previous = 1;
      for (Detection found : detector.finish()) {
        if (found.line() < previous || found.endLine() < found.line() || found.endLine() > lines) {
          throw new AssertionError("out of place: " + found);
        }
        previous = found.line();
        LicenseExpression.parse(found.expression().orElse("MIT"));
      }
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
