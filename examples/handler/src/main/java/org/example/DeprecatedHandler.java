package org.example;

import hashbang.reader.Directive;
import hashbang.reader.DirectiveHandler;
import hashbang.reader.DirectiveValue;
import hashbang.reader.Source;
import java.util.List;
import java.util.Optional;

/** Warns whoever reads a file that says {@code #! deprecated: ADVICE}. */
public final class DeprecatedHandler implements DirectiveHandler {
  private static final String KEY = "deprecated:";

  @Override
  public Optional<Deprecation> recognise(Directive directive, Source source) {
    String text = directive.foreignText();
    return text.startsWith(KEY)
        ? Optional.of(new Deprecation(text.substring(KEY.length()).strip()))
        : Optional.empty();
  }

  /** The typed value. */
  public record Deprecation(String advice) implements DirectiveValue {
    @Override
    public String kind() {
      return "deprecated";
    }

    @Override
    public List<Field> fields() {
      return List.of(new Field("advice", advice));
    }

    @Override
    public void act(Directive directive, Source source) {
      source.warn(directive, 0, "this file is deprecated; " + advice);
    }
  }
}
