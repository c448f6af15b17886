package hashbang.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;

/** Writes a tree to scan: 9,200 bytes a file on average, and a tenth of the tags at the end. */
public final class Tree {
  private static final String[] LICENCES = {
    "MIT", "BSD-3-Clause", "GPL-3.0-or-later", "MIT OR Apache-2.0"
  };

  private Tree() {}

  /** Takes the folder and the number of files. */
  public static void main(String[] args) throws IOException {
    Random random = new Random(220);
    for (int i = 0; i < Integer.parseInt(args[1]); i++) {
      String prefix = i % 4 == 0 ? "#! " : ";; ";
      String tags =
          prefix
              + "Copyright 2020 Ann Example\n"
              + prefix
              + "SPDX-License-Identifier: "
              + LICENCES[random.nextInt(LICENCES.length)]
              + "\n";
      String code = SchemeText.code(random, 500 + random.nextInt(17_000));
      Path folder =
          Files.createDirectories(Path.of(args[0], "project" + i / 400, "lib" + i / 20 % 20));
      Files.writeString(
          folder.resolve("file" + i + ".scm"), i % 10 == 0 ? code + tags : tags + code);
    }
  }
}
