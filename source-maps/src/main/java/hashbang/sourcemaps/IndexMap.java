package hashbang.sourcemaps;

import hashbang.reader.SourceMapDecoder.Original;
import hashbang.reader.SourceMapDecoder.Positions;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Plain maps, each of which holds from its offset up to the next one's. */
final class IndexMap implements Positions {
  private record Section(Point offset, PlainMap map) {}

  private final List<Section> sections = new ArrayList<>();
  private Point lastCovered = new Point(-1, 0);

  void add(Point offset, PlainMap map) throws InvalidMapException {
    if (!sections.isEmpty() && sections.get(sections.size() - 1).offset().isAfter(offset)) {
      throw new InvalidMapException("it starts before the section that it follows");
    } else if (!offset.isAfter(lastCovered)) {
      throw new InvalidMapException("it overlaps the section that it follows");
    }
    sections.add(new Section(offset, map));
    Point last = map.lastCovered().orElse(null);
    if (last != null) {
      long indent = last.line() == 0 ? offset.column() : 0;
      lastCovered = new Point(offset.line() + last.line(), indent + last.column());
    }
  }

  @Override
  public Optional<Original> originalOf(int line, int column) {
    Point wanted = new Point(line - 1L, column - 1L);
    int low = 0;
    int high = sections.size();
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (sections.get(middle).offset().isAfter(wanted)) {
        high = middle;
      } else {
        low = middle + 1;
      }
    }
    if (low == 0) {
      return Optional.empty();
    }
    Point offset = sections.get(low - 1).offset();
    long indent = wanted.line() == offset.line() ? offset.column() : 0;
    return sections
        .get(low - 1)
        .map()
        .originalOf((int) (line - offset.line()), (int) (column - indent));
  }
}
