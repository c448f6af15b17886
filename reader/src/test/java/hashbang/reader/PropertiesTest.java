package hashbang.reader;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import gnu.kawa.io.CharArrayInPort;
import gnu.kawa.io.InPort;
import gnu.lists.FVector;
import gnu.lists.LList;
import gnu.lists.Pair;
import gnu.lists.PairWithPosition;
import gnu.lists.U8Vector;
import gnu.mapping.Symbol;
import gnu.math.IntNum;
import gnu.text.Char;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import kawa.standard.Scheme;
import org.junit.jupiter.api.Test;

class PropertiesTest {
  private static final int SEEDS = 1000;

  @Test
  void directivesBetweenTokensDoNotChangeWhatIsRead() {
    for (int seed = 0; seed < SEEDS; seed++) {
      Programs program = new Programs(seed, true);
      String text = program.withDirectives();
      Reading read = Reading.of(text);
      assertThat(read.error()).as(text).isEmpty();
      assertThat(read.writtenData()).as(text).isEqualTo(Reading.of(program.plain()).writtenData());
    }
  }

  @Test
  void aProgramWithoutDirectivesIsReadAsByStockKawaWithItsPositions() {
    for (int seed = 0; seed < SEEDS; seed++) {
      String text = new Programs(seed, false).plain();
      List<Object> ours = Reading.of(text).data();
      List<Object> stock = new ArrayList<>();
      assertThat(Reading.readAll(new CharArrayInPort(text), stock)).isEmpty();
      assertThat(ours.stream().map(PropertiesTest::located).toList())
          .as(text)
          .isEqualTo(stock.stream().map(PropertiesTest::located).toList());
    }
  }

  @Test
  void theFastPassFindsWhatTheReaderFinds() {
    Hashbang scanner = Hashbang.builder().build();
    for (int seed = 0; seed < SEEDS; seed++) {
      String text =
          new Programs(seed, true)
              .withDirectives()
              .replace("\n", List.of("\n", "\r\n", "\r").get(seed % 3));
      InPort port = new CharArrayInPort(text);
      port.setConvertCR(true);
      Reading read = Reading.of(port, Hashbang.builder());
      Scan scan = scanner.scan("<string>", text.getBytes(UTF_8), List.of());
      assertThat(scan.directives())
          .as(text)
          .map(entry -> described(entry.directive()))
          .isEqualTo(read.directives().stream().map(PropertiesTest::described).toList());
      assertThat(scan.diagnostics()).as(text).isEqualTo(read.warnings());
    }
  }

  @Test
  void writtenDatumsReadBackEqual() {
    for (int seed = 0; seed < SEEDS; seed++) {
      Object datum = datum(new Random(seed), 3);
      String text = "#! x " + Reading.written(datum) + "\n";
      Object read = ((Pair) Reading.of(text).directives().get(0).datums().orElseThrow()).get(1);
      assertThat(Scheme.isEqual.apply2(read, datum)).as(text).isEqualTo(true);
    }
  }

  private static Object datum(Random random, int depth) {
    String word =
        random
            .ints(random.nextInt(5), 0, 20)
            .mapToObj(i -> String.valueOf("aZ1.:#;|\\\"' (),é\n\t[-".charAt(i)))
            .collect(Collectors.joining());
    return switch (random.nextInt(depth == 0 ? 8 : 12)) {
      case 0 ->
          IntNum.valueOf(
              new java.math.BigInteger(90, random)
                  .negate()
                  .shiftRight(random.nextInt(90))
                  .toString());
      case 1 -> new gnu.math.DFloNum(random.nextGaussian() * Math.pow(10, random.nextInt(40) - 20));
      case 2 ->
          gnu.math.RatNum.make(IntNum.make(random.nextInt()), IntNum.make(1 + random.nextInt(99)));
      case 3 -> random.nextBoolean();
      case 4 -> Char.make(random.nextInt(0x250));
      case 5 -> word;
      case 6 -> Symbol.valueOf("s" + word);
      case 7 -> new U8Vector(word.getBytes(UTF_8));
      case 8 -> new Pair(datum(random, depth - 1), datum(random, depth - 1));
      case 9 ->
          new FVector<>(
              Stream.generate(() -> datum(random, depth - 1)).limit(random.nextInt(4)).toArray());
      default ->
          LList.makeList(
              Stream.generate(() -> datum(random, depth - 1)).limit(random.nextInt(4)).toList());
    };
  }

  private static String described(Directive d) {
    return d.line()
        + ":"
        + d.column()
        + " "
        + d.text()
        + " "
        + d.datums().map(Reading::written)
        + d.frontmatter()
        + d.isShebang();
  }

  private static String located(Object datum) {
    String place =
        datum instanceof PairWithPosition cell
            ? cell.getLineNumber() + ":" + cell.getColumnNumber()
            : "";
    return datum instanceof Pair pair
        ? place + "(" + located(pair.getCar()) + " . " + located(pair.getCdr()) + ")"
        : Reading.written(datum);
  }
}
