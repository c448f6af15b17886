package hashbang.scanner.fix;

import java.util.List;
import java.util.stream.Stream;

/** The notices and licence expressions that are to be written into one file. */
record Addition(List<String> notices, List<String> expressions) {
  boolean isEmpty() {
    return size() == 0;
  }

  /** The number of lines. */
  int size() {
    return notices.size() + expressions.size();
  }

  List<String> lines(String prefix) {
    return Stream.concat(
            notices.stream().map(notice -> prefix + "SPDX-FileCopyrightText: " + notice),
            expressions.stream().map(each -> prefix + "SPDX-License-Identifier: " + each))
        .toList();
  }
}
