package hashbang.runner.args;

import java.util.Locale;

/** The options of a run that are Hashbang's, and not Kawa's. */
public enum OwnOption {
  OFFLINE,
  REFRESH,
  NO_CACHE,
  EXPLAIN_CACHE,
  LOCK,
  TREE,
  PRINT_CLASS_PATH,
  EXPORT,
  ERRORS_BRIEF,
  ERRORS_FULL;

  /** The option as it is typed. */
  public String word() {
    return "--" + name().toLowerCase(Locale.ROOT).replace("errors_", "errors=").replace('_', '-');
  }
}
