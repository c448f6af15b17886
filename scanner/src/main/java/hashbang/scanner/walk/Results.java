package hashbang.scanner.walk;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What one task of a walk found, with the results of the tasks that it made. Those are made in
 * nearly the order of their paths, which leaves little for the last sort, where one thread works.
 */
final class Results<R> {
  private final List<Results<R>> below = new ArrayList<>();
  private Map.@Nullable Entry<Path, R> own;

  void set(Path path, R result) {
    own = Map.entry(path, result);
  }

  /** The place for the next task's results. */
  Results<R> next() {
    Results<R> next = new Results<>();
    below.add(next);
    return next;
  }

  /** One result for each path. Names would not do: two that aren't UTF-8 can look alike. */
  List<R> sorted() {
    List<Map.Entry<Path, R>> entries = new ArrayList<>();
    addTo(entries);
    entries.sort((a, b) -> a.getKey().compareTo(b.getKey()));
    List<R> results = new ArrayList<>(entries.size());
    for (int i = 0; i < entries.size(); i++) {
      if (i == 0 || !entries.get(i).getKey().equals(entries.get(i - 1).getKey())) {
        results.add(entries.get(i).getValue());
      }
    }
    return results;
  }

  private void addTo(List<Map.Entry<Path, R>> entries) {
    if (own != null) {
      entries.add(own);
    }
    for (int i = 0; i < below.size(); i++) {
      below.get(i).addTo(entries);
    }
  }
}
