package hashbang.directives.emacs;

import hashbang.directives.editor.Setting;
import hashbang.reader.Directive;
import hashbang.reader.DirectiveHandler;
import hashbang.reader.Source;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * Recognises {@link EmacsSettings}: the {@code -*-} line, the block, and a bare {@code coding:}.
 */
public final class EmacsHandler implements DirectiveHandler {
  private static final String MARK = "-*-";

  /** Makes the handler, which keeps its state in each {@link Source}. */
  public EmacsHandler() {}

  @Override
  public Optional<EmacsSettings> recognise(Directive directive, Source source) {
    String text = directive.foreignText();
    VariablesBlock block = source.state(VariablesBlock.class, VariablesBlock::new);
    if (block.goesOnAt(directive)) {
      return block.read(directive).map(EmacsSettings::new);
    }
    if (block.open(directive)) {
      return Optional.of(new EmacsSettings(List.of()));
    }
    int open = text.indexOf(MARK);
    if (open >= 0) {
      return propertyLine(text, open + MARK.length()).map(EmacsSettings::new);
    }
    return text.startsWith("coding:") ? bareCoding(text).map(EmacsSettings::new) : Optional.empty();
  }

  private static Optional<List<Setting>> propertyLine(String text, int from) {
    int close = text.indexOf(MARK, from);
    if (close < 0 || text.lastIndexOf('\n', close) >= 0) {
      return Optional.empty();
    }
    String inside = text.substring(from, close).strip();
    if (!inside.isEmpty() && inside.chars().noneMatch(c -> " \t:;".indexOf(c) >= 0)) {
      return Optional.of(List.of(new Setting("mode", Optional.of(inside))));
    }
    List<Setting> settings = new ArrayList<>();
    VariableReader reader = new VariableReader(inside);
    while (!reader.atEnd()) {
      Optional<Setting> setting = reader.next();
      if (setting.isEmpty()) {
        return Optional.empty(); // Emacs drops a malformed line whole.
      }
      settings.add(setting.get());
    }
    return Optional.of(settings);
  }

  /** Prose that happens to start with the word has more than one word after it. */
  private static Optional<List<Setting>> bareCoding(String text) {
    int comment = text.indexOf(';');
    VariableReader reader = new VariableReader(comment < 0 ? text : text.substring(0, comment));
    return reader.next().filter(setting -> reader.atEnd()).map(List::of);
  }
}
