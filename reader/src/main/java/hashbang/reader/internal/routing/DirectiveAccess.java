package hashbang.reader.internal.routing;

import hashbang.reader.Directive;
import hashbang.reader.DirectiveValue;
import hashbang.reader.internal.syntax.RawDirective;
import java.util.List;

/** Gives the internal packages access to the parts of {@link Directive} that are not public. */
public interface DirectiveAccess {
  /** Makes the public directive that handlers and hooks get. */
  Directive publish(RawDirective raw);

  /** Stores the values that the configured handlers gave a directive when it was read. */
  void remember(Directive directive, List<DirectiveValue> values);
}
