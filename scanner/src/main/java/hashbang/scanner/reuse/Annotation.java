package hashbang.scanner.reuse;

import java.util.List;

/** An {@code [[annotations]]} table of a REUSE.toml, or a {@code Files} paragraph of a dep5. */
record Annotation(List<Glob> paths, Annotation.Precedence precedence, Claims claims) {
  /** How the claims rank against those that are closer to the file. */
  enum Precedence {
    CLOSEST,
    AGGREGATE,
    OVERRIDE
  }

  boolean matches(String path) {
    for (Glob glob : paths) {
      if (glob.matches(path)) {
        return true;
      }
    }
    return false;
  }
}
