package hashbang.scanner.reuse;

import java.util.List;
import java.util.stream.Stream;

/** The licence expressions and the copyright notices that something gives for a file. */
public record Claims(List<Claim> licences, List<Claim> notices) {
  static final Claims NONE = new Claims(List.of(), List.of());

  /** A licence expression or a copyright notice, and where it starts in {@code source}. */
  public record Claim(String text, String source, int line, int column) {}

  Claims and(Claims more) {
    return new Claims(
        Stream.concat(licences.stream(), more.licences.stream()).toList(),
        Stream.concat(notices.stream(), more.notices.stream()).toList());
  }

  /** These claims, with the licences or the notices of {@code farther} if they have none. */
  Claims orElse(Claims farther) {
    return new Claims(
        licences.isEmpty() ? farther.licences : licences,
        notices.isEmpty() ? farther.notices : notices);
  }
}
