package hashbang.runner.deps.lock;

import hashbang.runner.deps.lock.Lock.Pin;
import hashbang.runner.script.Coordinates;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The text of a lock, as docs/locking.md gives it. */
final class LockText {
  private static final String HEADER = "hashbang-lock ";
  private static final int FORMAT = 1;
  private static final String MANIFEST = "manifest ";
  private static final String SUM = "sha256:";
  private static final int SUM_DIGITS = 64;

  private final Map<Integer, Pin> jarsByPlace = new HashMap<>();
  private final List<String> manifest = new ArrayList<>();
  private boolean hasHeader;
  private int total = -1;
  private int line;

  private LockText() {}

  /** The lines are sorted, and their first words are such that the header still comes first. */
  static String of(Lock lock) {
    List<String> lines = new ArrayList<>(List.of(HEADER + FORMAT, "total " + lock.jars().size()));
    int place = 0;
    for (Pin jar : lock.jars()) {
      lines.add("jar " + jar.coordinates() + " " + ++place + " " + SUM + jar.sha256());
    }
    for (String value : lock.manifest()) {
      lines.add(MANIFEST + value);
    }
    Collections.sort(lines);
    return String.join("\n", lines) + "\n";
  }

  /** Whether the text is meant as a lock, and is not some other program's file of that name. */
  static boolean isLock(String text) {
    return text.contains(HEADER);
  }

  /** Reads a lock, with either kind of line end. */
  static Lock parse(String text) throws UnreadableLockException {
    LockText parser = new LockText();
    for (String line : text.substring(text.startsWith("\uFEFF") ? 1 : 0).split("\n", 0)) {
      parser.line++;
      parser.take(line.strip());
    }
    return parser.finish();
  }

  private void take(String text) throws UnreadableLockException {
    if (text.isEmpty()) {
      return;
    }
    String[] words = text.split(" ", -1);
    if (text.startsWith("<<<<<<<") || text.startsWith("=======") || text.startsWith(">>>>>>>")) {
      throw new UnreadableLockException(line, "has a merge conflict", false);
    } else if (!hasHeader) {
      takeHeader(text.startsWith(HEADER) ? number(words[1]) : -1, words.length);
    } else if (words[0].equals("jar") && words.length == 4 && isSum(words[3])) {
      if (!Coordinates.namesOneFile(words[1])) {
        throw damaged("these are not a jar's coordinates");
      }
      Pin jar = new Pin(Coordinates.parse(words[1]), words[3].substring(SUM.length()), line);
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

  private void takeHeader(int format, int words) throws UnreadableLockException {
    if (format > FORMAT) {
      throw new UnreadableLockException(
          line, "has format version " + format + ", and this Hashbang reads only " + FORMAT, true);
    } else if (format != FORMAT || words != 2) {
      throw damaged("it does not start with '" + HEADER + FORMAT + "'");
    }
    hasHeader = true;
  }

  private Lock finish() throws UnreadableLockException {
    if (total < 0) {
      throw damaged(hasHeader ? "it ends before its total" : "it is empty");
    } else if (total != jarsByPlace.size()) {
      throw damaged("its total is " + total + ", but it lists " + jarsByPlace.size());
    }
    List<Pin> jars = new ArrayList<>();
    for (int place = 1; place <= total; place++) {
      Pin jar = jarsByPlace.get(place);
      if (jar == null) {
        throw damaged("no jar has place " + place);
      }
      jars.add(jar);
    }
    return new Lock(jars, manifest);
  }

  private UnreadableLockException damaged(String reason) {
    return new UnreadableLockException(Math.max(line, 1), "is damaged: " + reason, false);
  }

  private static boolean isSum(String word) {
    boolean sound = word.startsWith(SUM) && word.length() == SUM.length() + SUM_DIGITS;
    for (int i = SUM.length(); i < word.length(); i++) {
      sound &= "0123456789abcdef".indexOf(word.charAt(i)) >= 0;
    }
    return sound;
  }

  private static int number(String word) {
    try {
      return Integer.parseInt(word);
    } catch (NumberFormatException none) {
      return -1;
    }
  }
}
