package hashbang.reader;

import java.nio.charset.Charset;
import java.util.List;

/**
 * What {@link Hashbang#scan(String, byte[], List)} found in one file. Each list is in source order,
 * with real positions.
 *
 * @param directives every directive; a faulty one has its first line for text, and no datums
 * @param comments the lines of comments that hold a word that was asked for
 * @param diagnostics the warnings and errors of the reader and the handlers
 * @param charset the encoding that the file was read in
 */
public record Scan(
    List<Entry> directives, List<Comment> comments, List<Diagnostic> diagnostics, Charset charset) {
  /**
   * One directive.
   *
   * @param directive the directive
   * @param values what the handlers made of it
   * @param inHeader whether it comes before the file's first datum
   */
  public record Entry(Directive directive, List<DirectiveValue> values, boolean inHeader) {}

  /**
   * One line of a comment: of a {@code ;} or {@code #|} comment, or of Guile's {@code #! !#}.
   *
   * @param text the part of the line that is inside the comment
   * @param line the line, from 1
   * @param column the column where {@code text} starts, from 1
   */
  public record Comment(String text, int line, int column) {}

  /** Judges a line of a comment by its bytes, before any string is made of them. */
  @FunctionalInterface
  public interface Sieve {
    /** The line is {@code utf8} from {@code from} up to {@code to}. Don't change it. */
    boolean accepts(byte[] utf8, int from, int to);
  }
}
