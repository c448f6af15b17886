package hashbang.sourcemaps;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.core.io.JsonEOFException;
import hashbang.reader.SourceMapDecoder;
import java.io.IOException;
import java.nio.file.Path;

/**
 * Decodes plain and index source maps of ECMA-426, version 3. It is thread-safe.
 *
 * <p>A position belongs to the last segment that starts at or before it on its line. What the
 * standard calls an optional error makes a map invalid, but a field that is null counts as absent,
 * and the name of a source need not be a valid URL.
 */
public final class Decoder implements SourceMapDecoder {
  private static final int MOST_NESTING = 200;

  private static final JsonFactory JSON =
      JsonFactory.builder()
          .disable(JsonFactory.Feature.CANONICALIZE_FIELD_NAMES)
          .streamReadConstraints(
              StreamReadConstraints.builder()
                  .maxNestingDepth(MOST_NESTING)
                  .maxStringLength(Integer.MAX_VALUE)
                  .build())
          .build();

  /** Makes the decoder, which has no state. */
  public Decoder() {}

  @Override
  public Positions decode(Path file, byte[] content) throws IOException {
    try (JsonParser json = JSON.createParser(text(content))) {
      try {
        return new MapParser(json, file).parse();
      } catch (StreamConstraintsException e) {
        throw new IOException(
            json.getParsingContext().getNestingDepth() >= MOST_NESTING
                ? "it nests deeper than the limit of " + MOST_NESTING
                : "it has a number or a key that is too long",
            e);
      } catch (JsonEOFException e) {
        throw new IOException("its JSON ends too soon", e);
      } catch (JsonProcessingException e) {
        JsonLocation at = e.getLocation() != null ? e.getLocation() : json.currentLocation();
        throw new IOException(
            "it is not valid JSON at line " + at.getLineNr() + ", column " + at.getColumnNr(), e);
      }
    }
  }

  /** A map is UTF-8. But what PowerShell redirects to a file is UTF-16, with a mark. */
  private static String text(byte[] content) {
    int mark = content.length < 2 ? 0 : (content[0] & 0xff) << 8 | (content[1] & 0xff);
    String text = new String(content, mark == 0xfeff || mark == 0xfffe ? UTF_16 : UTF_8);
    return text.startsWith("\ufeff") ? text.substring(1) : text;
  }
}
