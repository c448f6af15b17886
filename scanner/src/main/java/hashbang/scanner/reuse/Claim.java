package hashbang.scanner.reuse;

/** A licence expression or a copyright notice, and the place in {@code source} where it starts. */
public record Claim(String text, String source, int line, int column) {}
