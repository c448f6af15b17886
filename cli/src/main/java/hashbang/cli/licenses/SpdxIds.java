package hashbang.cli.licenses;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The ids of one SPDX list, which match in any letter case. */
final class SpdxIds {
  private static final int LONGEST_COMPARED = 64;

  private final Map<String, Id> byLowerCase = new HashMap<>();
  private @Nullable Map<String, String> currentByOutline;

  /** An id in the list's own letter case. */
  record Id(String name, boolean deprecated) {}

  SpdxIds(List<Id> ids) {
    for (Id id : ids) {
      byLowerCase.put(id.name().toLowerCase(Locale.ROOT), id);
    }
  }

  Optional<Id> find(String id) {
    return Optional.ofNullable(byLowerCase.get(id.toLowerCase(Locale.ROOT)));
  }

  /** The current id that {@code unknown} most likely means. */
  synchronized String nearest(String unknown) {
    if (currentByOutline == null) {
      currentByOutline = new TreeMap<>();
      for (Id id : byLowerCase.values()) {
        if (!id.deprecated()) {
          currentByOutline.put(outline(id.name()), id.name());
        }
      }
    }
    String wanted = outline(unknown.substring(0, Math.min(unknown.length(), LONGEST_COMPARED)));
    String nearest = "";
    int least = Integer.MAX_VALUE;
    for (Map.Entry<String, String> candidate : currentByOutline.entrySet()) {
      int distance = editDistance(wanted, candidate.getKey());
      if (distance < least) {
        least = distance;
        nearest = candidate.getValue();
      }
    }
    return nearest;
  }

  /** Leaves out what people leave out or add, so that GPLv3 and GPL-3.0-only are both gpl3. */
  private static String outline(String id) {
    return id.toLowerCase(Locale.ROOT)
        .replaceAll("-only|-clause|licen[cs]e|\\.0\\b|v(?=\\d)|[-.]", "");
  }

  private static int editDistance(String a, String b) {
    int[] row = IntStream.rangeClosed(0, b.length()).toArray();
    for (int i = 0; i < a.length(); i++) {
      int diagonal = row[0]++;
      for (int j = 0; j < b.length(); j++) {
        int replaced = diagonal + (a.charAt(i) == b.charAt(j) ? 0 : 1);
        diagonal = row[j + 1];
        row[j + 1] = Math.min(replaced, Math.min(row[j], row[j + 1]) + 1);
      }
    }
    return row[b.length()];
  }
}
