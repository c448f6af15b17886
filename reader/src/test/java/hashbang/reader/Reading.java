package hashbang.reader;

import gnu.kawa.functions.DisplayFormat;
import gnu.kawa.io.CharArrayInPort;
import gnu.kawa.io.CharArrayOutPort;
import gnu.kawa.io.FilePath;
import gnu.kawa.io.InPort;
import gnu.kawa.lispexpr.LispReader;
import gnu.lists.Sequence;
import gnu.text.SyntaxException;
import java.io.IOException;
import java.io.Reader;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import kawa.standard.Scheme;

/** Everything that reading a text to its end produces. */
record Reading(
    List<Object> data, List<Directive> directives, List<Diagnostic> warnings, String error) {
  static {
    Scheme.registerEnvironment();
  }

  static Reading of(String text) {
    return of(new CharArrayInPort(text), Hashbang.builder());
  }

  /** Reads from a port that gets one character at a time, as a slow pipe gives them. */
  static Reading trickled(String text) {
    Reader slow =
        new StringReader(text) {
          @Override
          public int read(char[] out, int offset, int length) throws IOException {
            return super.read(out, offset, 1);
          }
        };
    return of(new InPort(slow, FilePath.valueOf("<string>")), Hashbang.builder());
  }

  static Reading of(InPort port, Hashbang.Builder builder) {
    List<Object> data = new ArrayList<>();
    List<Directive> directives = new ArrayList<>();
    List<Diagnostic> warnings = new ArrayList<>();
    try (Installation installed =
        builder.hook(directives::add).warnings(warnings::add).build().install()) {
      return new Reading(data, directives, warnings, readAll(port, data));
    }
  }

  /** Reads with whatever is installed, and returns the error, or "". */
  static String readAll(InPort port, List<Object> data) {
    LispReader reader = new LispReader(port);
    try {
      for (Object datum = reader.readObject();
          datum != Sequence.eofValue;
          datum = reader.readObject()) {
        data.add(datum);
      }
      return reader.seenErrors() ? reader.getMessages().toString(5) : "";
    } catch (SyntaxException e) {
      return e.getMessage();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static String written(Object datum) {
    CharArrayOutPort out = new CharArrayOutPort();
    DisplayFormat.schemeWriteFormat.format(datum, out);
    return out.toString();
  }

  String writtenData() {
    return data.stream().map(Reading::written).collect(Collectors.joining(" "));
  }

  String writtenDatums() {
    return directives.stream()
        .map(d -> d.datums().map(Reading::written).orElse("#f"))
        .collect(Collectors.joining(" "));
  }

  String warningPlaces() {
    return warnings.stream().map(w -> w.line() + ":" + w.column()).collect(Collectors.joining(" "));
  }
}
