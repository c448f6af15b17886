package hashbang.runner.deps.lock;

import hashbang.runner.host.ExitException;
import hashbang.runner.script.Coordinates;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The text of a lock, in the format that docs/internals/lock-format.md gives. */
final class LockText {
  static final String HEADER = "hashbang-lock ";
  static final int FORMAT = 1;
  private static final String MANIFEST = "manifest ";

  /** The jars, in class-path order. */
  final List<Pin> jars = new ArrayList<>();

  /** A line for each value of the manifest that the jars were resolved from. */
  final List<String> manifest = new ArrayList<>();

  private final LockFile file;
  private final Map<Integer, Pin> jarsByPlace = new HashMap<>();
  private boolean hasHeader;
  private int total = -1;
  private int line;

  /** Parses the text of {@code file}, with either kind of line end. */
  LockText(String text, LockFile file) throws ExitException {
    this.file = file;
    for (String each : text.split("\n", 0)) {
      line++;
      take(each.strip());
    }
    if (total < 0) {
      throw damaged(hasHeader ? "it ends before its total" : "it is empty");
    } else if (total != jarsByPlace.size()) {
      throw damaged("its total is " + total + ", but it lists " + jarsByPlace.size());
    }
    for (int place = 1; place <= total; place++) {
      Pin jar = jarsByPlace.get(place);
      if (jar == null) {
        throw damaged("no jar has place " + place);
      }
      jars.add(jar);
    }
  }

  /** The lines are sorted, and their first words are such that the header still comes first. */
  static String of(List<Pin> jars, Collection<String> manifest) {
    List<String> lines = new ArrayList<>(List.of(HEADER + FORMAT, "total " + jars.size()));
    int place = 0;
    for (Pin jar : jars) {
      lines.add("jar " + jar.coordinates() + " " + ++place + " sha256:" + jar.sha256());
    }
    manifest.forEach(value -> lines.add(MANIFEST + value));
    Collections.sort(lines);
    return String.join("\n", lines) + "\n";
  }

  /** The jars on those lines of a text that can be read, whatever is wrong with the rest. */
  static List<Coordinates> jarsNamedIn(String text) {
    return text.lines()
        .map(line -> line.strip().split(" ", -1))
        .filter(
            words ->
                words.length == 4 && words[0].equals("jar") && Coordinates.namesOneFile(words[1]))
        .map(words -> Coordinates.parse(words[1]))
        .toList();
  }

  /** The format version that a text starts with, or -1. */
  static int formatOf(String text) {
    String first = text.stripLeading().split("\n", 2)[0].strip();
    return first.startsWith(HEADER) ? number(first.split(" ", -1)[1]) : -1;
  }

  private void take(String text) throws ExitException {
    String[] words = text.split(" ", -1);
    if (text.isEmpty()) {
      return;
    } else if (text.startsWith("<<<<<<<")
        || text.startsWith("=======")
        || text.startsWith(">>>>>>>")) {
      throw file.unreadable(line, "has a merge conflict");
    } else if (!hasHeader && !text.equals(HEADER + FORMAT)) {
      throw damaged("it does not start with '" + HEADER + FORMAT + "'");
    } else if (!hasHeader) {
      hasHeader = true;
    } else if (words[0].equals("jar")
        && words.length == 4
        && words[3].matches("sha256:[0-9a-f]{64}")) {
      if (!Coordinates.namesOneFile(words[1])) {
        throw damaged("these are not a jar's coordinates");
      }
      Pin jar = new Pin(Coordinates.parse(words[1]), words[3].split(":", 2)[1], line);
      if (jarsByPlace.put(number(words[2]), jar) != null) {
        throw damaged("two jars have the same place");
      }
    } else if (text.startsWith(MANIFEST)) {
      manifest.add(text.substring(MANIFEST.length()));
    } else if (words[0].equals("total") && words.length == 2 && total < 0) {
      total = number(words[1]);
    } else {
      throw damaged("this line can't be read");
    }
  }

  private ExitException damaged(String reason) {
    return file.unreadable(Math.max(line, 1), "is damaged: " + reason);
  }

  private static int number(String word) {
    return word.matches("[0-9]{1,9}") ? Integer.parseInt(word) : -1;
  }
}
