package hashbang.reader;

import static java.util.Objects.requireNonNull;

import gnu.lists.LList;
import hashbang.reader.Diagnostic.Severity;
import hashbang.reader.internal.routing.DirectiveAccess;
import hashbang.reader.internal.routing.Handlers;
import hashbang.reader.internal.syntax.LineDirective;
import hashbang.reader.internal.syntax.RawDirective;
import hashbang.reader.internal.text.Fault;
import hashbang.reader.internal.text.Position;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A line directive or a frontmatter block, as it was read. Instances are immutable. */
public final class Directive {
  static final DirectiveAccess ACCESS =
      new DirectiveAccess() {
        @Override
        public Directive publish(RawDirective raw) {
          return new Directive(raw);
        }

        @Override
        public void remember(Directive directive, List<DirectiveValue> values) {
          directive.remembered = values;
        }
      };

  private final Position start;
  private final int textColumn;
  private final String text;
  private final @Nullable LList datums;
  private final @Nullable Frontmatter frontmatter;
  private final boolean shebang;

  /** All the directives of its source, if it was made from its parts and they are known. */
  private final @Nullable List<Directive> neighbours;

  private volatile @Nullable List<DirectiveValue> remembered;

  private Directive(RawDirective raw) {
    CharSequence afterHashbang = raw.afterHashbang();
    int from = 0;
    int to = afterHashbang.length();
    while (from < to && Character.isWhitespace(afterHashbang.charAt(from))) {
      from++;
    }
    while (from < to && Character.isWhitespace(afterHashbang.charAt(to - 1))) {
      to--;
    }
    this.start = raw.start();
    this.textColumn = start.column() + 2 + from;
    this.text = afterHashbang.subSequence(from, to).toString();
    this.datums = raw.datums();
    this.frontmatter = raw.frontmatter();
    this.shebang = raw.isShebang();
    this.neighbours = null;
  }

  private Directive(Directive alone, List<Directive> neighbours) {
    this.start = alone.start;
    this.textColumn = alone.textColumn;
    this.text = alone.text;
    this.datums = alone.datums;
    this.frontmatter = alone.frontmatter;
    this.shebang = alone.shebang;
    this.neighbours = neighbours;
  }

  /**
   * Makes a directive from its parts, which also tell whether it is a shebang or frontmatter.
   *
   * @param datums the datums, or null if the text is not datums
   */
  public static Directive of(
      String source, int line, int column, String text, @Nullable LList datums) {
    return new Directive(RawDirective.of(new Position(source, line, column), text, datums));
  }

  /**
   * Returns copies of one source's directives, made by {@link #of}, that know their place among the
   * others. A handler needs that to recognise a line of a block; see {@link Hashbang#valuesOf}.
   */
  public static List<Directive> inOneSource(List<Directive> directives) {
    List<Directive> copies = new ArrayList<>();
    for (Directive directive : directives) {
      copies.add(new Directive(directive, copies));
    }
    return List.copyOf(copies);
  }

  /**
   * Reads {@code text} as the text of one directive, with no case folding.
   *
   * @return the datums, or nothing if the text is not datums or breaks a limit
   */
  public static Optional<LList> readDatums(String text) {
    return Optional.ofNullable(LineDirective.datumsOf(text, false));
  }

  /** The name of the file or port. Like the line, it is the real one, whatever the line mapping. */
  public String source() {
    return start.source();
  }

  /** The line of the {@code #!}, from 1. */
  public int line() {
    return start.line();
  }

  /** The column of the {@code #!}, from 1. */
  public int column() {
    return start.column();
  }

  /** The column where the {@link #text} starts, from 1. */
  public int textColumn() {
    return textColumn;
  }

  /** The source after {@code #!}, trimmed, with its comments, and with line ends as {@code \n}. */
  public String text() {
    return text;
  }

  /**
   * The text for a parser of some other tool's syntax: without the final {@code !#} or {@code ;!#}
   * that closes the line for Guile. It is empty for frontmatter, whose content no such tool reads.
   */
  public String foreignText() {
    if (frontmatter != null) {
      return "";
    }
    int ending = text.endsWith(";!#") ? 3 : text.endsWith("!#") ? 2 : 0;
    return ending == 0 ? text : text.substring(0, text.length() - ending).stripTrailing();
  }

  /** The SRFI's list, or nothing if the text is not datums. Receivers share it: don't mutate it. */
  public Optional<LList> datums() {
    return Optional.ofNullable(datums);
  }

  /** The block, if this is frontmatter. */
  public Optional<Frontmatter> frontmatter() {
    return Optional.ofNullable(frontmatter);
  }

  /** Whether this opens its source, with a text that starts with {@code /} or {@code .}. */
  public boolean isShebang() {
    return shebang;
  }

  /** Makes a diagnostic that points at the character at {@code offset} in the text. */
  public Diagnostic diagnostic(Severity severity, int offset, String message) {
    Position at = Position.in(this, offset);
    return new Diagnostic(severity, at.source(), at.line(), at.column(), message);
  }

  /**
   * The values that the configured handlers gave this directive when it was read. If it was made
   * from its parts, the handlers are asked now.
   */
  List<DirectiveValue> configuredValues(Handlers handlers) throws Fault {
    List<Directive> source = neighbours != null ? neighbours : List.of(this);
    synchronized (neighbours != null ? neighbours : this) {
      if (remembered == null) {
        handlers.recogniseInOrder(source);
      }
      return requireNonNull(remembered);
    }
  }

  @Override
  public String toString() {
    return "#<line-directive " + Diagnostic.printable(text) + ">";
  }
}
