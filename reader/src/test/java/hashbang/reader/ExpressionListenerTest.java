package hashbang.reader;

import static org.assertj.core.api.Assertions.assertThat;

import gnu.expr.Compilation;
import gnu.expr.Expression;
import gnu.expr.QuoteExp;
import gnu.expr.ReferenceExp;
import java.util.ArrayList;
import java.util.List;
import kawa.standard.Scheme;
import org.junit.jupiter.api.Test;

class ExpressionListenerTest {
  private final List<String> heard = new ArrayList<>();

  @Test
  void theListenerHearsOfWhatIsCompiledAtItsLineUntilItIsUninstalled() throws Throwable {
    Scheme.registerEnvironment();
    Installation installed = Hashbang.builder().onExpression(this::note).build().install();
    try (installed) {
      Scheme.getInstance()
          .eval(
              """
              (list 41 ; commented
                (cond-expand (no-such-feature skipped) (else
                  (abs 42))))
              """);
    }
    Scheme.getInstance().eval("(list 43)");
    assertThat(heard)
        .contains("list:1", "41:1", "no-such-feature:2", "abs:3", "42:3")
        .noneMatch(one -> one.matches("(commented|skipped|43):.*"));
  }

  private void note(Expression expression) {
    int line = Compilation.getCurrent().getLineNumber();
    if (expression instanceof ReferenceExp reference) {
      heard.add(reference.getName() + ":" + line);
    } else if (expression instanceof QuoteExp constant) {
      heard.add(constant.getValue() + ":" + line);
    }
  }
}
