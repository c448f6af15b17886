package hashbang.sourcemaps;

import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import hashbang.reader.SourceMapDecoder.Original;
import hashbang.reader.SourceMapDecoder.Positions;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.StringJoiner;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The JSON here has single quotes for double ones. */
class DecoderTest {
  private static final int LINES = 4;
  private static final int COLUMNS = 40;

  /** All count from 0. A source of -1 is unmapped. */
  private record Segment(int line, int column, int source, int toLine, int toColumn) {}

  @Test
  void whatIsEncodedIsDecoded() throws IOException {
    Random random = new Random(426);
    for (int round = 0; round < 200; round++) {
      List<Segment> segments = new ArrayList<>();
      String plain = encodeRandom(random, segments);
      int down = random.nextInt(3);
      int right = random.nextInt(9);
      Positions alone = decode(plain);
      Positions section = decode(index(section(down, right, plain)));
      for (int line = 0; line <= LINES; line++) {
        for (int column = 0; column <= COLUMNS; column++) {
          Optional<Original> expected = search(segments, line, column);
          assertThat(alone.originalOf(line + 1, column + 1)).as(plain).isEqualTo(expected);
          assertThat(section.originalOf(line + 1 + down, column + 1 + (line == 0 ? right : 0)))
              .as(plain)
              .isEqualTo(expected);
        }
      }
    }
  }

  @Test
  void aSectionEndsWhereTheNextStartsHoweverFarOffThatIs() throws IOException {
    Positions map =
        decode(
            index(
                section(0, 2, plain("'a'", "AAAA"))
                    + ","
                    + section(0, 5, plain("'b'", "CAAA"))
                    + ","
                    + section(2_000_000_000, 0, plain("'c'", "AAAA"))));
    assertThat(map.originalOf(1, 2)).isEmpty();
    assertThat(map.originalOf(1, 5).orElseThrow().source()).contains("gen/a");
    assertThat(map.originalOf(1, 6)).isEmpty();
    assertThat(map.originalOf(1, 7).orElseThrow().source()).contains("gen/b");
    assertThat(map.originalOf(2_000_000_001, 1).orElseThrow().source()).contains("gen/c");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          null               | 'a.in'                    | gen/a.in
          ''                 | './x/../a.in'             | gen/a.in
          'src'              | 'a.in'                    | gen/src/a.in
          '../../src/'       | 'a.in'                    | ../src/a.in
          null               | '/../usr/a.in'            | /usr/a.in
          null               | 'a%20b é%C3%A9 100%.in'   | gen/a b éé 100%.in
          null               | 'src\\\\a.in'             | gen/src/a.in
          'file:///usr'      | 'a%20b.in'                | /usr/a b.in
          null               | 'FILE://localhost/a.in'   | /a.in
          null               | 'file:/a.in'              | /a.in
          null               | 'file://host/a.in'        | file://host/a.in
          'webpack://app'    | 'a%20b.in'                | webpack://app/a%20b.in
          null               | null                      |
          null               | ''                        |
          """)
  void aSourceIsAUrlRelativeToTheMap(String root, String source, String name) throws IOException {
    String json = "{'mappings':'AAAA','sources':[%s],'sourceRoot':%s,'version':3.0}";
    assertThat(decode(json.formatted(source, root)).originalOf(1, 1))
        .contains(new Original(Optional.ofNullable(name), 1, 1));
  }

  @Test
  void aByteOrderMarkSaysHowToDecode() throws IOException {
    String json = "\ufeff" + plain("'é'", "AAAA").replace('\'', '"') + "\r\n";
    for (byte[] content : List.of(json.getBytes(UTF_8), json.getBytes(UTF_16LE))) {
      assertThat(new Decoder().decode(Path.of("m"), content).originalOf(1, 1))
          .contains(new Original(Optional.of("é"), 1, 1));
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          ``                                         | it is empty
          [1]                                        | it is not a JSON object
          {'version':3                               | its JSON ends too soon
          {'version':3,}                             | it is not valid JSON at line 1, column 14
          {'version':3} {}                           | more text follows
          {'version':'3'}                            | "version" is not the number 3
          {'sources':[],'mappings':''}               | it has no "version"
          {'version':3,'sources':[]}                 | it has no "mappings"
          {'version':3,'mappings':''}                | it has no "sources"
          {'sources':[1]}                            | "sources" holds something other than a string
          {'names':{}}                               | "names" is not a list
          {'ignoreList':[0.5]}                       | something other than an index
          {'version':3,'sections':[],'mappings':''}  | it has both
          {'sections':[{'map':{'sections':[]}}]}     | in section 1, it is an index map itself
          {'sections':[{'offset':{'line':-1}}]}      | in section 1, its "offset" needs
          {'sections':[{'url':'other.map'}]}         | in section 1, it has no "offset"
          """)
  void invalidJsonSaysWhy(String json, String reason) {
    assertInvalid(json, reason);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          AAAA,    | a segment whose number of fields is not 1, 4 or 5, at offset 5
          AA       | a segment whose number of fields is not 1, 4 or 5, at offset 2
          AAAAAA   | a segment of more than 5 fields
          g;       | an unfinished number
          A=       | not a base64 digit, at offset 1
          ggggggE  | more than 32 bits
          ggggggggggggggggB | more than 32 bits
          C;D      | a negative column
          B        | a negative column
          AADA     | a negative original line
          ACAA     | an index that is not in "sources"
          AAAAC    | an index that is not in "names"
          """)
  void invalidMappingsSayWhy(String mappings, String reason) {
    assertInvalid(plain("'a'", mappings), reason);
  }

  @Test
  void limitsAndTheOrderOfSectionsAreChecked() {
    assertInvalid("{'x':" + "[".repeat(100_000), "it nests deeper than the limit of 200");
    assertInvalid("{'x':" + "1".repeat(100_000) + "}", "a number or a key that is too long");
    assertInvalid(plain("'" + "a".repeat(4097) + "'", ""), "over 4,096 characters");
    String first = section(1, 0, plain("'a'", ";EAAA;")) + ",";
    assertInvalid(index(first + section(0, 9, plain("", ""))), "in section 2, it starts before");
    assertInvalid(index(first + section(2, 2, plain("", ""))), "in section 2, it overlaps");
  }

  @Test
  void aSectionMayStartWhereTheMappedCodeBeforeItEnds() throws IOException {
    String first = section(0, 0, plain("'a'", "AAAA,E")) + ",";
    assertThat(decode(index(first + section(0, 2, plain("'b'", "AAAA")))).originalOf(1, 3))
        .contains(new Original(Optional.of("gen/b"), 1, 1));
    assertInvalid(index(first + section(0, 1, plain("", ""))), "in section 2, it overlaps");
  }

  private static void assertInvalid(String json, String reason) {
    assertThatIOException().isThrownBy(() -> decode(json)).withMessageContaining(reason);
  }

  private static Positions decode(String json) throws IOException {
    return new Decoder().decode(Path.of("gen/g.map"), json.replace('\'', '"').getBytes(UTF_8));
  }

  private static String plain(String sources, String mappings) {
    return "{'version':3,'sources':[%s],'names':['n'],'mappings':'%s'}"
        .formatted(sources, mappings);
  }

  private static String index(String sections) {
    return "{'version':3,'sections':[" + sections + "]}";
  }

  private static String section(int line, int column, String map) {
    return "{'offset':{'line':%d,'column':%d},'map':%s}".formatted(line, column, map);
  }

  /** The segments are in no order, and some start at the same column. */
  private static String encodeRandom(Random random, List<Segment> segments) {
    StringJoiner lines = new StringJoiner(";");
    Segment last = new Segment(0, 0, 0, 0, 0);
    for (int line = 0; line < LINES; line++) {
      StringJoiner group = new StringJoiner(",");
      int column = 0;
      for (int left = random.nextInt(8); left > 0; left--) {
        Segment next =
            new Segment(
                line,
                random.nextInt(COLUMNS),
                random.nextInt(4) - 1,
                random.nextInt(1 << random.nextInt(31)),
                random.nextInt(1 << random.nextInt(31)));
        String text = vlq(next.column() - column);
        if (next.source() >= 0) {
          text += vlq(next.source() - last.source()) + vlq(next.toLine() - last.toLine());
          text += vlq(next.toColumn() - last.toColumn()) + (random.nextBoolean() ? "A" : "");
          last = next;
        }
        column = next.column();
        segments.add(next);
        group.add(text);
      }
      lines.add(group.toString());
    }
    return plain("'0','1','2'", lines.toString());
  }

  private static String vlq(long value) {
    StringBuilder text = new StringBuilder();
    long bits = Math.abs(value) * 2 + (value < 0 ? 1 : 0);
    do {
      int digit = (int) (bits % 32) + (bits < 32 ? 0 : 32);
      text.append("ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/".charAt(digit));
      bits /= 32;
    } while (bits > 0);
    return text.toString();
  }

  private static Optional<Original> search(List<Segment> segments, int line, int column) {
    return segments.stream()
        .filter(each -> each.line() == line && each.column() <= column)
        .sorted(
            Comparator.comparing(Segment::column)
                .reversed()
                .thenComparing(each -> each.source() < 0))
        .findFirst()
        .filter(found -> found.source() >= 0)
        .map(
            found ->
                new Original(
                    Optional.of("gen/" + found.source()),
                    found.toLine() + 1,
                    found.toColumn() + 1));
  }
}
