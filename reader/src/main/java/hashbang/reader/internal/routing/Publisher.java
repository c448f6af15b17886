package hashbang.reader.internal.routing;

import hashbang.reader.Directive;
import hashbang.reader.DirectiveValue;
import hashbang.reader.internal.syntax.RawDirective;
import java.util.List;

/** What routing needs of {@link Directive}, but the API should not show. */
public interface Publisher {
  /** The directive as handlers and hooks get it. */
  Directive publish(RawDirective raw);

  /** Keeps the values that the configured handlers gave a directive in its place in its source. */
  void remember(Directive directive, List<DirectiveValue> values);
}
