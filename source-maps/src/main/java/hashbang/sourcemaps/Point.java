package hashbang.sourcemaps;

/** A place in generated code. The line and the column count from 0, as they do in a map. */
record Point(long line, long column) {
  boolean isAfter(Point other) {
    return line > other.line || (line == other.line && column > other.column);
  }
}
