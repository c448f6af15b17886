package hashbang.scanner.fix;

/** Says why lines can't be added to a file. */
final class Unfixable extends Exception {
  private static final long serialVersionUID = 1;

  Unfixable(String cause) {
    super(cause);
  }
}
