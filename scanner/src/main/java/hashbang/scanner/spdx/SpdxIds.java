package hashbang.scanner.spdx;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The ids of one SPDX list, which match in any letter case. */
public final class SpdxIds {
  private static final int LONGEST_COMPARED = 64;
  private static final int LETTERS_PER_SLIP = 5;
  private static final int MOST_SLIPS = 2;
  private static final int MOST_SUGGESTED = 3;

  private final Map<String, Id> byLowerCase = new HashMap<>();
  private @Nullable Map<String, String> currentByOutline;

  /** An id in the list's own letter case. */
  public record Id(String name, boolean deprecated) {}

  SpdxIds(List<Id> ids) {
    for (Id id : ids) {
      byLowerCase.put(id.name().toLowerCase(Locale.ROOT), id);
    }
  }

  public Optional<Id> find(String id) {
    return Optional.ofNullable(byLowerCase.get(id.toLowerCase(Locale.ROOT)));
  }

  /** The few current ids that {@code unknown} may be a slip for. None if none is close. */
  public synchronized List<String> nearest(String unknown) {
    if (currentByOutline == null) {
      currentByOutline = new TreeMap<>();
      for (Id id : byLowerCase.values()) {
        if (!id.deprecated()) {
          currentByOutline.put(outline(id.name()), id.name());
        }
      }
    }
    String wanted = outline(unknown.substring(0, Math.min(unknown.length(), LONGEST_COMPARED)));
    if (currentByOutline.containsKey(wanted)) {
      return List.of(currentByOutline.get(wanted));
    }
    List<String> nearest = new ArrayList<>();
    int least = Math.min(wanted.length() / LETTERS_PER_SLIP, MOST_SLIPS);
    for (Map.Entry<String, String> candidate : currentByOutline.entrySet()) {
      int distance = editDistance(wanted, candidate.getKey());
      if (distance < least) {
        least = distance;
        nearest.clear();
      }
      // Most short words are one letter away from some id, but few are one swap away.
      if (distance == least || (distance == 1 && hasSameLetters(wanted, candidate.getKey()))) {
        nearest.add(candidate.getValue());
      }
    }
    return nearest.size() > MOST_SUGGESTED ? List.of() : List.copyOf(nearest);
  }

  private static boolean hasSameLetters(String a, String b) {
    return Arrays.equals(a.chars().sorted().toArray(), b.chars().sorted().toArray());
  }

  /** Leaves out what people leave out or add, so that GPLv3 and GPL-3.0-only are both gpl3. */
  private static String outline(String id) {
    return id.toLowerCase(Locale.ROOT)
        .replaceAll("-only|-clause|licen[cs]e|\\.0\\b|v(?=\\d)|[-.]", "");
  }

  /** Counts insertions, deletions, replacements, and swaps of neighbours. */
  private static int editDistance(String a, String b) {
    int[][] cost = new int[a.length() + 1][b.length() + 1];
    for (int i = 0; i <= a.length(); i++) {
      for (int j = 0; j <= b.length(); j++) {
        if (i == 0 || j == 0) {
          cost[i][j] = i + j;
          continue;
        }
        int replaced = cost[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
        cost[i][j] = Math.min(replaced, Math.min(cost[i - 1][j], cost[i][j - 1]) + 1);
        if (i > 1
            && j > 1
            && a.charAt(i - 1) == b.charAt(j - 2)
            && a.charAt(i - 2) == b.charAt(j - 1)) {
          cost[i][j] = Math.min(cost[i][j], cost[i - 2][j - 2] + 1);
        }
      }
    }
    return cost[a.length()][b.length()];
  }
}
