package hashbang.runner.cache.constants;

/**
 * How one constant is kept. {@link ConstantWriter} and {@link ConstantReader} mirror each other.
 */
enum ConstantKind {
  /** The value of a static final field. */
  STATIC,
  LANGUAGE,
  STRING,
  INTERNED_STRING,
  SYMBOL,
  /** A quoted {@code a:b} whose prefix is not bound to a namespace. */
  PREFIXED_SYMBOL,
  QUALIFIED_SYMBOL,
  UNINTERNED_SYMBOL,
  KEYWORD,
  SMALL_INTEGER,
  CHARACTER,
  /** A boxed primitive of Java's. */
  BOX,
  BIG_DECIMAL,
  BIG_INTEGER,
  PATTERN,
  URL,
  CLASS,
  TYPE,
  /** The interface and the class that {@code define-class} makes. */
  TYPE_PAIR,
  DECLARATION,
  /** A variable of the global environment. */
  LOCATION,
  /** An object that only the compiler would look into, and that is therefore left empty. */
  HOLLOW,
  ARRAY,
  /** Plain data, copied field by field. */
  DATA
}
