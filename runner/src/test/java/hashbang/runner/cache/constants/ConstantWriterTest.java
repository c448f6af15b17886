package hashbang.runner.cache.constants;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import gnu.expr.Language;
import gnu.lists.FVector;
import gnu.lists.LList;
import gnu.lists.Pair;
import gnu.lists.PairWithPosition;
import hashbang.runner.fixtures.CompilerFixture;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.NotSerializableException;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Constants come back from {@link ConstantReader} as they were. */
class ConstantWriterTest extends CompilerFixture {
  /** Stands for the class of a compiled module. */
  static final class Holder {
    static Object constant = "";
  }

  @BeforeEach
  void start() {
    restartKawa("scheme");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "1.5",
        "-0.0",
        "1.5f0",
        "2/3",
        "1+2i",
        "123456789012345678901",
        "#\\λ",
        "#u8(1)",
        "#(a \"\\x0;\")",
        "(a (b . c))"
      })
  void dataKeepsItsClassAndValue(String datum) throws Throwable {
    Object value = eval("'" + datum);
    assertThat(ConstantWriter.isData(value)).isTrue();
    assertThat(copy(value)).hasSameClassAs(value).isEqualTo(value);
  }

  @ParameterizedTest
  @ValueSource(strings = {"'a", "'k:", "'a:b", "#!eof", "'()", "#t", "7", "car"})
  void whatIsUniqueComesBackAsItself(String expression) throws Throwable {
    Object value = eval(expression);
    assertThat(copy(value)).isSameAs(value);
  }

  @Test
  void sharingAndCyclesAreKeptAndEqualPartsStayApart() throws Throwable {
    Pair cycle = new Pair("x", LList.Empty);
    cycle.setCdr(cycle);
    Object[] copy = (Object[]) copy(new Object[] {cycle, cycle, LList.list1(1), LList.list1(1)});
    assertThat(copy[0] == copy[1] && copy[0] == ((Pair) copy[0]).getCdr()).isTrue();
    assertThat(copy[2]).isEqualTo(copy[3]).isNotSameAs(copy[3]);
  }

  @Test
  void aLiteralVectorStaysConstant() throws Throwable {
    assertThat(((FVector<?>) copy(eval("'#(1)"))).isReadOnly()).isTrue();
    assertThat(((FVector<?>) copy(eval("(vector 1)"))).isReadOnly()).isFalse();
  }

  @Test
  void lengthIsNoLimit() throws Throwable {
    assertThat(((LList) copy(eval("(make-list 20000 'x)"))).size()).isEqualTo(20_000);
    assertThat(copy("é".repeat(70_000))).isEqualTo("é".repeat(70_000));
  }

  @Test
  void onlyTheNamesOfSourcesAreChanged() throws Throwable {
    Object list = PairWithPosition.make("a.scm", LList.Empty, "a.scm", 1, 1);
    PairWithPosition copy = (PairWithPosition) copy(ConstantWriter.forData(name -> "b.scm"), list);
    assertThat(copy.getFileName()).isEqualTo("b.scm");
    assertThat(copy.getCar()).isEqualTo("a.scm");
  }

  @Test
  void whatACopyCouldNotReplaceIsRefused() throws Throwable {
    assertThat(ConstantWriter.isData(LList.list1(eval("(lambda () 1)")))).isFalse();
    assertThat(ConstantWriter.isData(String.class)).isFalse();
    assertThatThrownBy(() -> copy(LList.list1(new Object())))
        .isInstanceOf(NotSerializableException.class)
        .hasMessage("java.lang.Object");
  }

  private static Object eval(String expression) throws Throwable {
    return Language.getDefaultLanguage().eval(expression);
  }

  private static Object copy(Object value) throws Exception {
    return copy(ConstantWriter.forCache(List.of()), value);
  }

  private static Object copy(ConstantWriter writer, Object value) throws Exception {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    writer.add(Holder.class.getName(), "constant", value);
    writer.writeTo(new DataOutputStream(bytes));
    Holder.constant = "not given";
    DataInputStream in = new DataInputStream(new ByteArrayInputStream(bytes.toByteArray()));
    new ConstantReader(in, Holder.class.getClassLoader()).giveTo(Holder.class);
    return Holder.constant;
  }
}
