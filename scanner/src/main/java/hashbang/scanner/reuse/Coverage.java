package hashbang.scanner.reuse;

/** What a project's REUSE.toml files, or its dep5, say of one file. */
public final class Coverage {
  static final Coverage NONE = new Coverage(false, Claims.NONE, Claims.NONE);

  private final boolean overrides;
  private final Claims always;
  private final Claims fallback;

  private Coverage(boolean overrides, Claims always, Claims fallback) {
    this.overrides = overrides;
    this.always = always;
    this.fallback = fallback;
  }

  /** Whether what the file itself says is to be ignored. */
  public boolean overrides() {
    return overrides;
  }

  /** What applies besides the file's own claims, given which kinds of those it has. */
  public Claims besides(boolean ownLicence, boolean ownNotice) {
    return this == NONE
        ? Claims.NONE
        : always.and(
            new Claims(
                (ownLicence ? Claims.NONE : fallback).licences(),
                (ownNotice ? Claims.NONE : fallback).notices()));
  }

  /** Adds an annotation that is closer to the file than those so far. */
  Coverage then(Annotation closer) {
    if (overrides) {
      return this;
    }
    return switch (closer.precedence()) {
      case CLOSEST -> new Coverage(false, always, closer.claims().orElse(fallback));
      case AGGREGATE -> new Coverage(false, always.and(closer.claims()), fallback);
      case OVERRIDE -> new Coverage(true, always.and(closer.claims()), fallback);
    };
  }
}
