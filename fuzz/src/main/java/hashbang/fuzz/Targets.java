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
import hashbang.reader.SourceMapDecoder.Original;
import hashbang.reader.SourceMapDecoder.Positions;
import hashbang.scanner.detect.Detection;
import hashbang.scanner.detect.Detector;
import hashbang.scanner.spdx.SpdxTexts;
import hashbang.sourcemaps.Decoder;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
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

  /** The decoder of source maps, on the input as a whole map and as each kind of part of one. */
  public static final class SourceMap {
    private static final String PLAIN =
        "{\"version\":3,\"names\":[\"n\"],\"sources\":[\"%s\",null],\"mappings\":\"%s\"}";
    private static final String INDEX =
        "{\"version\":3,\"sections\":[{\"offset\":{\"line\":1,\"column\":2},\"map\":%s},{%s}]}";

    private SourceMap() {}

    /** Jazzer's entry. */
    public static void fuzzerTestOneInput(byte[] data) {
      String text = new String(data, UTF_8);
      decode(data);
      decode(PLAIN.formatted("a", text).getBytes(UTF_8));
      decode(PLAIN.formatted(text, "AAAA").getBytes(UTF_8));
      decode(INDEX.formatted(PLAIN.formatted("a", "AAAA"), text).getBytes(UTF_8));
      String section = "\"offset\":{\"line\":2,\"column\":3},\"map\":" + PLAIN.formatted("a", text);
      decode(INDEX.formatted(PLAIN.formatted("a", text), section).getBytes(UTF_8));
    }

    private static void decode(byte[] content) {
      Positions map;
      try {
        map = new Decoder().decode(Path.of("gen/g.map"), content);
      } catch (IOException invalid) {
        Objects.requireNonNull(invalid.getMessage());
        return;
      }
      int[] places = {1, 2, 3, 9, Integer.MAX_VALUE};
      for (int line : places) {
        for (int column : places) {
          Original found = map.originalOf(line, column).orElse(null);
          if (found != null && (found.line() < 1 || found.column() < 1)) {
            throw new AssertionError("out of place: " + found);
          }
        }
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
