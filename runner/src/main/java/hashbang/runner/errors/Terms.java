package hashbang.runner.errors;

import gnu.bytecode.Type;
import gnu.kawa.functions.DisplayFormat;
import gnu.kawa.io.CharArrayOutPort;
import gnu.lists.LList;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Values and types, as a Scheme programmer would write them. */
final class Terms {
  /** Kawa's messages that don't say what to look for. */
  static final Map<String, String> REWORDED =
      Map.of(
          "bad value for numeric compare",
              "a comparison of numbers got something that is no number",
          "value is neither List or array", "a list or a vector is needed here",
          "cannot cast a value to a sequence", "a list is needed here",
          "not a true list", "a proper list is needed here, but this one ends in a dotted pair",
          "not enough values", "fewer values were returned than are needed here",
          "too many values", "more values were returned than are needed here",
          "write not allowed to read-only sequence",
              "a constant can't be changed; change a copy of it");

  /** Patterns for the last part of a class's name. The first that fits counts. */
  private static final String[][] TYPES = {
    {"EmptyList", "the empty list"},
    {"\\w*Pair\\w*", "a pair"},
    {"LList|List|Iterable|Sequence", "a list"},
    {"CharSeq", "a mutable string"},
    {"[IF]?String|CharSequence", "a string"},
    {"\\w*Symbol", "a symbol"},
    {"Char|Character", "a character"},
    {"IntNum|Integer|Long", "an integer"},
    {"DFloNum|Double|Float", "an inexact number"},
    {"Numeric|Number|RealNum|RatNum|IntFraction|Quantity|Complex", "a number"},
    {"Boolean", "a boolean"},
    {"U8Vector", "a bytevector"},
    {"[FG]Vector", "a vector"},
    {"Procedure\\w*|CompiledProc", "a procedure"},
    {"\\w*InPort|Reader", "an input port"},
    {"\\w*OutPort|Writer|Consumer", "an output port"},
    {"Values", "no value"},
    {"EofClass", "the end-of-file object"},
  };

  private static final int LONGEST_VALUE = 200;

  private Terms() {}

  static String ofClass(String name) {
    for (String[] type : TYPES) {
      if (name.matches("(?:gnu|kawa|java)\\.(?:\\w+\\.)+(?:" + type[0] + ")")) {
        return type[1];
      }
    }
    return "a value of type " + name;
  }

  static String ofType(Object type) {
    return ofClass(
        type instanceof Type known
            ? known.getName()
            : type instanceof Class<?> java ? java.getName() : type.toString());
  }

  static String ofError(@Nullable Object message, LList irritants) {
    StringBuilder text =
        new StringBuilder(message instanceof CharSequence plain ? plain : written(message));
    for (Object irritant : irritants) {
      text.append(' ').append(written(irritant));
    }
    return text.toString();
  }

  /** As {@code write} gives it, but cut short. */
  static String written(@Nullable Object value) {
    CharArrayOutPort port = new CharArrayOutPort();
    DisplayFormat.schemeWriteFormat.format(value, port);
    String text = port.toString();
    return text.length() > LONGEST_VALUE ? text.substring(0, LONGEST_VALUE) + "..." : text;
  }
}
