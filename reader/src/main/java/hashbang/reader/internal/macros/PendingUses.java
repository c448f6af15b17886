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
 * The directives that may be uses of directive macros. They are kept in a side table, so that a
 * plain note never changes a form. The reader records each under the position of the next token,
 * and it is linked to the form at that position once the form has been read.
 */
public final class PendingUses {
  private final Map<CellPosition, List<DirectiveUse>> noted = new HashMap<>();
  private final Map<Key, UseSite> sites = new LinkedHashMap<>();
  private int unsettled;

  public void note(CellPosition place, List<DirectiveUse> uses) {
    noted.put(place, uses);
  }

  /** Removes and returns the directives noted at {@code place}. The caller may change the list. */
  public List<DirectiveUse> take(CellPosition place) {
    List<DirectiveUse> uses = noted.remove(place);
    return uses != null ? uses : new ArrayList<>();
  }

  /** Links the noted directives to the parts of the top-level form in {@code holder}. */
  public void link(PairWithPosition holder) {
    linkStart(holder);
    if (!noted.isEmpty()) {
      for (Pair cell : Cells.all(holder)) {
        if (cell instanceof PairWithPosition located) {
          // The pairs of 'x and of a:b start at the same position as the cell that holds them. That
          // cell is visited first, so it gets the directives.
          linkStart(located);
          linkEnd(located);
        }
      }
    }
  }

  public boolean isEmpty() {
    return sites.isEmpty();
  }

  /** Whether any site is inside a form that Kawa has not expanded yet. */
  boolean anyUnsettled() {
    return unsettled > 0;
  }

  @Nullable UseSite at(@Nullable Object form, SourceLocator where) {
    return sites.get(Key.of(form, where));
  }

  /** The site of the form in {@code cell}, if it has one that is not settled yet. */
  @Nullable UseSite unsettledAt(Pair cell) {
    UseSite site = cell instanceof PairWithPosition located ? at(cell.getCar(), located) : null;
    return site != null && !site.settled ? site : null;
  }

  void settle(UseSite site) {
    unsettled -= site.settled ? 0 : 1;
    site.settled = true;
  }

  /** Puts the site's form into {@code cell}, wrapped in {@code uses}, if there are any. */
  void applyInAdvance(UseSite site, List<DirectiveUse> uses, PairWithPosition cell) throws Fault {
    if (!uses.isEmpty()) {
      PairWithPosition wrapped = site.wrapIn(uses);
      replace(cell, wrapped);
      sites.put(Key.of(wrapped.getCar(), wrapped), site);
      settle(site);
    }
  }

  /**
   * Copies the element and the position of {@code with} into {@code cell}. The position is copied
   * because Kawa reports an expression's errors at the cell that holds it.
   */
  static void replace(PairWithPosition cell, PairWithPosition with) {
    cell.init(with.getCar(), cell.getCdr(), with.getFileName(), SourceMapper.simpleEncode(with));
  }

  /** Removes and returns the sites that pass {@code test}, in the order they were made. */
  List<UseSite> takeSites(Predicate<UseSite> test) {
    List<UseSite> taken = sites.values().stream().filter(test).distinct().toList();
    sites.values().removeIf(test);
    taken.forEach(this::settle);
    return taken;
  }

  private UseSite siteOf(PairWithPosition cell) {
    return sites.computeIfAbsent(
        Key.of(cell.getCar(), cell),
        key -> {
          unsettled++;
          return new UseSite(cell);
        });
  }

  private void linkStart(PairWithPosition cell) {
    for (CellPosition place : CellPosition.startsOf(cell)) {
      List<DirectiveUse> uses = noted.remove(place);
      if (uses != null) {
        siteOf(cell).before = uses;
      }
    }
  }

  private void linkEnd(PairWithPosition cell) {
    if (cell.getCar() instanceof Pair list) {
      List<DirectiveUse> uses =
          noted.remove(CellPosition.end(cell.getEndLine(), cell.getEndColumn()));
      if (uses != null
          && Translator.listLength(list) > 0
          && list.lastPair() instanceof PairWithPosition last) {
        siteOf(last).formless = uses;
      }
    }
  }

  /**
   * Identifies a form, even after a macro has moved it. A list is identified by its object. The
   * same symbol or number may occur many times, so it is identified by its position too, which
   * macros preserve.
   */
  private record Key(@Nullable Object form, @Nullable CellPosition place) {
    static Key of(@Nullable Object form, SourceLocator where) {
      return new Key(form, form instanceof Pair ? null : CellPosition.of(where));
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
