package hashbang.runner;

import hashbang.reader.Diagnostic;

/** How the command answers options that it can't obey. */
final class Misuse {
  private static final int STATUS = 2;

  private Misuse() {}

  /** Says what is wrong, and returns the exit status. */
  static int refuse(String problem) {
    System.err.println(Diagnostic.printable("hashbang: " + problem));
    return STATUS;
  }
}
