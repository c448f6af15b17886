package hashbang.directives.origin;

import gnu.lists.LList;
import gnu.lists.Pair;
import gnu.mapping.Symbol;
import hashbang.reader.Directive;
import hashbang.reader.DirectiveHandler;
import hashbang.reader.Source;
import hashbang.reader.Spelling;
import java.util.Locale;
import java.util.Optional;

/** Recognises a {@link SourceMap}. It opens no file. */
public final class SourceMapHandler implements DirectiveHandler {
  private static final String KEY = "source-map:";

  /** Makes the handler, which has no state. */
  public SourceMapHandler() {}

  @Override
  public Optional<SourceMap> recognise(Directive directive, Source source) {
    if (!directive.text().startsWith(KEY)) {
      return Optional.empty();
    }
    Object[] datums = directive.datums().orElse(LList.Empty).toArray();
    return datums.length == 2
            && Symbol.valueOf(KEY).equals(datums[0])
            && datums[1] instanceof String file
            && !file.isEmpty()
        ? Optional.of(new SourceMap(file))
        : Optional.empty();
  }

  /** Several words with no quotes and no {@code .map} among them are prose. */
  @Override
  public Optional<String> nearMiss(Directive directive) {
    if (!directive.text().startsWith(KEY)) {
      return hasMisspeltKey(directive)
          ? Optional.of("this maps nothing; did you mean '" + KEY + "'?")
          : Optional.empty();
    }
    String values = directive.text().substring(KEY.length()).strip();
    return values.contains(" ") && !values.contains("\"") && !values.contains(".map")
        ? Optional.empty()
        : Optional.of(
            "source-map: takes one file name in double quotes, so this maps nothing; write it as in source-map: \"page.scm.map\"");
  }

  private static boolean hasMisspeltKey(Directive directive) {
    return directive.datums().orElse(LList.Empty) instanceof Pair first
        && first.getCdr() instanceof Pair second
        && second.getCar() instanceof String
        && LList.Empty.equals(second.getCdr())
        && first.getCar() instanceof Symbol key
        && isNearKey(key.getName().toLowerCase(Locale.ROOT));
  }

  private static boolean isNearKey(String word) {
    return Spelling.isNear(KEY, word.endsWith(":") ? word : word + ":");
  }
}
