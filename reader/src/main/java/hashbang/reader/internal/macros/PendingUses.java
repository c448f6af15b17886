package hashbang.reader.internal.macros;

import gnu.lists.Pair;
import gnu.lists.PairWithPosition;
import gnu.text.SourceLocator;
import gnu.text.SourceMapper;
import hashbang.reader.internal.text.Fault;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import kawa.lang.Translator;
import org.jspecify.annotations.Nullable;

/**
 * The directives that may be uses of directive macros, kept beside the forms and not in them. The
 * reader notes the place of the next token, and the form at that place is looked up once it is
 * read.
 */
public final class PendingUses {
  private final Map<Place, List<DirectiveUse>> noted = new HashMap<>();
  private final Map<Key, Site> sites = new LinkedHashMap<>();
  private int unsettled;

  public void note(Place place, List<DirectiveUse> uses) {
    noted.put(place, uses);
  }

  /** Takes back what was noted for a place. The list is the caller's to change. */
  public List<DirectiveUse> take(Place place) {
    List<DirectiveUse> uses = noted.remove(place);
    return uses != null ? uses : new ArrayList<>();
  }

  /** Links the notes to the parts of the top-level form in {@code holder}. */
  public void link(PairWithPosition holder) {
    linkStart(holder);
    if (!noted.isEmpty()) {
      for (Pair cell : Cells.all(holder)) {
        if (cell instanceof PairWithPosition located) {
          // The pairs of 'x and of a:b start where the cell around them does, which comes first.
          linkStart(located);
          linkEnd(located);
        }
      }
    }
  }

  public boolean isEmpty() {
    return sites.isEmpty();
  }

  /** Whether any site lies inside a form that Kawa has yet to take apart. */
  boolean anyUnsettled() {
    return unsettled > 0;
  }

  @Nullable Site at(@Nullable Object form, SourceLocator where) {
    return sites.get(Key.of(form, where));
  }

  void settle(Site site) {
    unsettled -= site.settled ? 0 : 1;
    site.settled = true;
  }

  /** Puts the site's form into {@code cell}, wrapped in {@code uses}, if there are any. */
  void applyInAdvance(Site site, List<DirectiveUse> uses, PairWithPosition cell) throws Fault {
    if (!uses.isEmpty()) {
      PairWithPosition wrapped = site.wrapIn(uses);
      replace(cell, wrapped);
      sites.put(Key.of(wrapped.getCar(), wrapped), site);
      settle(site);
    }
  }

  /** Kawa reports an expression's errors at the cell that holds it, so the place changes too. */
  static void replace(PairWithPosition cell, PairWithPosition with) {
    cell.init(with.getCar(), cell.getCdr(), with.getFileName(), SourceMapper.simpleEncode(with));
  }

  /** Removes and returns the sites that pass {@code test}, in the order they were made. */
  List<Site> takeSites(Predicate<Site> test) {
    List<Site> taken = sites.values().stream().filter(test).distinct().toList();
    sites.values().removeIf(test);
    taken.forEach(this::settle);
    return taken;
  }

  private Site siteOf(PairWithPosition cell) {
    return sites.computeIfAbsent(
        Key.of(cell.getCar(), cell),
        key -> {
          unsettled++;
          return new Site(cell);
        });
  }

  private void linkStart(PairWithPosition cell) {
    for (Place place : Place.startsOf(cell)) {
      List<DirectiveUse> uses = noted.remove(place);
      if (uses != null) {
        siteOf(cell).before = uses;
      }
    }
  }

  private void linkEnd(PairWithPosition cell) {
    if (cell.getCar() instanceof Pair list) {
      List<DirectiveUse> uses = noted.remove(Place.end(cell.getEndLine(), cell.getEndColumn()));
      if (uses != null
          && Translator.listLength(list) > 0
          && list.lastPair() instanceof PairWithPosition last) {
        siteOf(last).formless = uses;
      }
    }
  }

  /**
   * Tells a form from all others, also after a macro has moved it. A list has its identity. A
   * symbol or a number may stand in many places, so it needs its place too, which macros keep with
   * it.
   */
  private record Key(@Nullable Object form, @Nullable Place place) {
    static Key of(@Nullable Object form, SourceLocator where) {
      return new Key(form, form instanceof Pair ? null : Place.of(where));
    }

    @Override
    @SuppressWarnings("ReferenceEquality") // Equal forms in two places are two sites.
    public boolean equals(@Nullable Object other) {
      return other instanceof Key key && form == key.form && Objects.equals(place, key.place);
    }

    @Override
    public int hashCode() {
      return 31 * System.identityHashCode(form) + Objects.hashCode(place);
    }
  }
}
