package hashbang.cli.list;

import static java.util.Objects.requireNonNull;

import hashbang.directives.editor.EditorSettings;
import hashbang.reader.Diagnostic;
import hashbang.reader.Diagnostic.Severity;
import hashbang.reader.Directive;
import hashbang.reader.DirectiveValue;
import hashbang.reader.Scan;
import hashbang.scanner.listing.Listing;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Copies the values that plug-ins have given into plain data, which can be written for sure. */
final class PlainValues {
  /** Well within what the JSON writer takes, and the end of a list that holds itself. */
  private static final int DEEPEST = 200;

  private PlainValues() {}

  private record Plain(String kind, List<Field> fields) implements DirectiveValue {}

  /** A value that can't be copied gives way to an error at its directive. */
  static Listing in(Listing listing) {
    List<Diagnostic> diagnostics = new ArrayList<>(listing.diagnostics());
    List<Scan.Entry> entries = new ArrayList<>();
    for (Scan.Entry entry : listing.directives()) {
      List<DirectiveValue> values = new ArrayList<>();
      for (DirectiveValue value : entry.values()) {
        try {
          values.add(value instanceof EditorSettings ? value : copy(value));
        } catch (Unlistable e) {
          diagnostics.add(errorAt(entry.directive(), String.valueOf(e.getMessage())));
        } catch (Exception | LinkageError | StackOverflowError | AssertionError e) {
          diagnostics.add(errorAt(entry.directive(), e.toString()));
        }
      }
      entries.add(new Scan.Entry(entry.directive(), values, entry.inHeader()));
    }
    diagnostics.sort(Comparator.comparingInt(Diagnostic::line));
    return new Listing(entries, diagnostics);
  }

  private static Plain copy(DirectiveValue value) throws Unlistable {
    String kind = requireNonNull(value.kind(), "its kind is null");
    if (DirectiveJson.OWN_KEYS.contains(kind)) {
      throw new Unlistable("'" + kind + "' is a key of every directive; rename the kind");
    }
    // A reader of JSON would keep only the last of a key that repeats.
    Map<String, List<@Nullable Object>> byName = new LinkedHashMap<>();
    for (DirectiveValue.Field field : value.fields()) {
      byName
          .computeIfAbsent(
              requireNonNull(field.name(), "a field's name is null"), name -> new ArrayList<>())
          .add(plain(field.value(), 0));
    }
    List<DirectiveValue.Field> fields = new ArrayList<>();
    byName.forEach(
        (name, all) ->
            fields.add(new DirectiveValue.Field(name, all.size() == 1 ? all.get(0) : all)));
    return new Plain(kind, fields);
  }

  private static @Nullable Object plain(@Nullable Object value, int depth) throws Unlistable {
    if (depth > DEEPEST) {
      throw new Unlistable("it is nested more than " + DEEPEST + " deep");
    } else if (value instanceof List<?> list && !(value instanceof CharSequence)) {
      List<@Nullable Object> copy = new ArrayList<>();
      for (Object element : list) {
        copy.add(plain(element, depth + 1));
      }
      return copy;
    }
    return value == null || value instanceof Boolean || isJavasNumber(value)
        ? value
        : value.toString();
  }

  private static boolean isJavasNumber(Object value) {
    return value instanceof Number && value.getClass().getName().matches("java\\.(lang|math)\\..*");
  }

  private static Diagnostic errorAt(Directive directive, String cause) {
    return new Diagnostic(
        Severity.ERROR,
        directive.source(),
        directive.line(),
        directive.column(),
        "can't list a plug-in's value for this directive: " + cause);
  }

  private static final class Unlistable extends Exception {
    private static final long serialVersionUID = 1;

    Unlistable(String cause) {
      super(cause);
    }
  }
}
