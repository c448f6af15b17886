package hashbang.runner;

import org.jspecify.annotations.Nullable;

/** The options of a run that are Hashbang's, and not Kawa's. */
enum OwnOption {
  OFFLINE("--offline"),
  REFRESH("--refresh"),
  NO_CACHE("--no-cache"),
  EXPLAIN_CACHE("--explain-cache"),
  LOCK("--lock"),
  TREE("--tree"),
  PRINT_CLASS_PATH("--print-class-path"),
  EXPORT("--export");

  final String word;

  OwnOption(String word) {
    this.word = word;
  }

  static @Nullable OwnOption named(String argument) {
    for (OwnOption option : values()) {
      if (option.word.equals(argument)) {
        return option;
      }
    }
    return null;
  }
}
