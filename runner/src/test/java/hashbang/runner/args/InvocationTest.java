package hashbang.runner.args;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class InvocationTest {
  /** Each row has a command line, and then each fact about it that is not empty or false. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '→',
      textBlock =
          """
          a → scripts[a] lone[0] action
          a b -e c --offline → scripts[a] lone[0] action
          --r7rs k=v -Dk=v a → options[--r7rs k=v -Dk=v] scripts[a] lone[3] dialects[r7rs] action
          -R5RS → options[-R5RS] dialects[r5rs] stdin
          -d out --output-format html a → options[-d --output-format] scripts[a] lone[4] action
          --http-auto-handler x y a → options[--http-auto-handler] scripts[a] lone[3] action
          --offline --r7rs --no-cache a → kawa[--r7rs a] own[OFFLINE NO_CACHE] options[--r7rs] scripts[a] lone[1] dialects[r7rs] action
          --refresh --explain-cache → own[REFRESH EXPLAIN_CACHE] stdin
          --lock --tree --print-class-path a → kawa[a] own[LOCK TREE PRINT_CLASS_PATH] scripts[a] lone[0] action
          --export o.jar a → kawa[a] own[EXPORT] export[o.jar] scripts[a] lone[0] action
          --export → own[EXPORT] stdin
          -e 1 -c 2 -f a b → scripts[a] expressions[1 2] action
          -e --offline → expressions[--offline] action
          -e 1 --offline → kawa[-e 1] own[OFFLINE] expressions[1] action
          -e → action
          -f - → scripts[-] action
          -f a -s b → scripts[a] action stdin
          -- a → stdin
          --main -C a b → options[--main] scripts[a b] action
          --script2 a b → scripts[a] skip[2] action
          --script a → scripts[a] action
          \\ a b → scripts[a] dialects[r5rs r6rs r7rs] meta action
          --with-arg-count=1 -e 1 x a y → options[--with-arg-count=1] scripts[a] expressions[1] action
          --with-arg-count=0 a b c → options[--with-arg-count=0] scripts[a b] action
          --version → options[--version] action
          --no-such-option → options[--no-such-option] stdin
          """)
  void knowsWhatKawaWillDo(String commandLine, String facts) {
    String[] words = commandLine.split(" ", -1);
    Invocation it = Invocation.of(words);
    assertThat(it.all()).containsExactly(words);
    Stream<String> found =
        Stream.of(
            fact("kawa", it.forKawa().equals(it.all()) ? List.of() : it.forKawa()),
            fact("own", Stream.of(OwnOption.values()).filter(it::has).toList()),
            fact("export", List.of(it.exportTo())),
            fact("options", it.options()),
            fact("scripts", it.scripts()),
            fact("expressions", it.expressions()),
            it.loneScript() == -1 ? "" : "lone[" + it.loneScript() + "]",
            it.skippedLines() == 0 ? "" : "skip[" + it.skippedLines() + "]",
            fact("dialects", it.dialects()),
            it.hasMetaArgument() ? "meta" : "",
            it.hasAction() ? "action" : "",
            it.runsStandardInput() ? "stdin" : "");
    assertThat(String.join(" ", found.filter(fact -> !fact.isEmpty()).toList())).isEqualTo(facts);
  }

  private static String fact(String name, List<?> values) {
    String list = values.toString().replace(",", "");
    return list.equals("[]") ? "" : name + list;
  }
}
